// What a player sees, for the tests with and without a host. Places are in design pixels.
import { type Engine, type Point, type UIElement, UIPanel, UISlider, UIText, UIToggle } from 'keel-ecs';
import type { PlayScene } from './scenes/play-scene';

function* elementsOf(engine: Engine) {
  function* walk(root: UIPanel, element: UIElement): Generator<[UIElement, UIPanel]> {
    if (!element.visible) return;
    yield [element, root];
    if (element instanceof UIPanel) for (const child of element.children) yield* walk(root, child);
  }
  for (const entity of engine.scene!.entities) {
    const root = entity.getComponentByType(UIPanel);
    if (root) yield* walk(root, root);
  }
}

export const texts = (engine: Engine): string[] =>
  Array.from(elementsOf(engine)).flatMap(([element]) => (element instanceof UIText ? [element.text] : []));

const WIDGETS: Record<string, (element: UIElement, root: UIPanel) => boolean> = {
  slider: (element) => element instanceof UISlider,
  toggle: (element) => element instanceof UIToggle,
  pause: (element, root) => root.entity.name === 'Hud' && 'onTap' in element,
};

/** The middle of a text, or of the `slider`, the `toggle` or the `pause` button. */
export function placeOf(engine: Engine, name: string): Point {
  const matches = WIDGETS[name] ?? ((element) => element instanceof UIText && element.text === name);
  const found = Array.from(elementsOf(engine)).find((each) => matches(...each));
  if (!found) throw new Error(`"${name}" is not among ${texts(engine).join(', ')}.`);
  const { x, y, width, height } = found[1].getBounds(found[0]);
  return { x: x + width / 2, y: y + height / 2 };
}

/** The middles of some cells: by default, the two of a move that makes a match. */
export function placesOfCells(engine: Engine, cells?: number[]): Point[] {
  const { board, view } = engine.scene as PlayScene;
  return (cells ?? board.findMove()!).map((cell) => {
    const { x, y } = view.gems[cell].transform.getAbsolute();
    return { x, y };
  });
}
