import { InputManagerKey, Scene, Transform } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';

export const FRAME = 1 / 60;
export const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

/** A scene with no host, or that of `rig`, and fingers to play it with. Each of their moves takes a frame. */
export function playground(rig = undefined) {
  const engine = rig?.engine ?? createTestEngine();
  const scene = rig?.scene ?? engine.setScene(new Scene());
  const input = engine.resolve(InputManagerKey);
  const run = (seconds = FRAME) => {
    for (let i = 0; i < Math.round(seconds / FRAME); i++) engine.update(FRAME);
  };
  const [down, move, up, cancel] = ['down', 'move', 'up', 'cancel'].map((phase) => (x, y, id = 1) => {
    input.injectPointer(phase, x, y, id);
    run();
  });
  return {
    ...{ engine, scene, input, run, down, move, up, cancel },
    tap: (x, y, id = 1) => (down(x, y, id), up(x, y, id)),
    /** Leaves the finger down. */
    drag(x, y, toX, toY, frames = 5) {
      down(x, y);
      for (let i = 1; i <= frames; i++) move(x + ((toX - x) * i) / frames, y + ((toY - y) * i) / frames);
    },
    put(x, y, ...components) {
      const entity = scene.createEntity();
      entity.addComponents([new Transform(x, y), ...components]);
      return entity;
    },
    show: (panel) => scene.createEntity().add(panel),
  };
}
