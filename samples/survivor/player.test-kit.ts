// A scripted player, for the tests with and without a host. Places are in design pixels.
import {
  type Engine,
  InputManagerKey,
  type Point,
  UIButton,
  UIJoystick,
  UIModal,
  type UIPanel,
} from 'keel-ecs';
import type { PlayScene } from './play-scene';
import { Enemy } from './rules/horde';

function middleOf(widget: UIPanel): Point {
  const { x, y, width, height } = widget.getBounds();
  return { x: x + width / 2, y: y + height / 2 };
}

export const placeOfStick = ({ scene }: Engine): Point =>
  middleOf(scene!.findEntity('Stick')!.get(UIJoystick));

/** The first button of the dialog, or null if none is open. */
export function placeOfAnswer({ scene }: Engine): Point | null {
  const dialog = scene!.findEntity('Dialog')?.get(UIModal);
  return dialog ? middleOf(dialog.children.find((child) => child instanceof UIButton)!) : null;
}

export function answerDialog(engine: Engine): void {
  const place = placeOfAnswer(engine);
  if (place === null) return;
  const { x, y } = place;
  for (const phase of ['down', 'up'] as const) engine.resolve(InputManagerKey).injectPointer(phase, x, y);
}

const ROUND = ['KeyD', 'KeyS', 'KeyA', 'KeyW'];

/** The input before a frame: it walks in a square, and takes the first upgrade. */
export function steer(engine: Engine): void {
  const side = Math.floor(engine.time.totalTime / 1.2) % ROUND.length;
  ROUND.forEach((code, i) => engine.resolve(InputManagerKey).injectKey(code, i === side));
  answerDialog(engine);
}

export function play(engine: Engine, frames: number, dt: number): void {
  for (let i = 0; i < frames; i++) {
    steer(engine);
    engine.update(dt);
  }
}

/** All that the rules have decided, but for the floor's pattern. */
export function stateOf(engine: Engine): {
  level: number;
  kills: number;
  health: number;
  gems: number;
  actors: string[];
} {
  const { hero, entities } = engine.scene as PlayScene;
  const actors = entities
    .filter((entity) => entity.has(Enemy) || ['Hero', 'Bolt', 'gem', 'heart'].includes(entity.name))
    .map((actor) =>
      [actor.name, actor.transform.x, actor.transform.y, actor.getComponent(Enemy)?.health].join(),
    );
  return { level: hero.level, kills: hero.kills, health: hero.health, gems: hero.gems, actors };
}
