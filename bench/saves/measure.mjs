/* global preciseTime */
import * as peer from '@esengine/ecs-framework';
import { Engine, InputManagerKey, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { record } from 'keel-ecs/replay';
import * as game from '../../samples/survivor/index.ts';
import { survivor } from '../frame/survivor.mjs';
import { median } from '../median.mjs';

const now = typeof preciseTime === 'function' ? () => preciseTime() * 1000 : () => performance.now();
const TEXTURE = 'art/enemy.png';

/** The mean, which has the garbage collection in it, after as many calls to warm up. */
function time(action, calls) {
  for (let i = 0; i < calls; i++) action();
  const start = now();
  for (let i = 0; i < calls; i++) action();
  return (now() - start) / calls;
}

function keelScene(count) {
  const scene = new Engine({ seed: 1 }).setScene(new Scene());
  for (let i = 0; i < count; i++) {
    const at = new Transform(scene.random.range(0, 999), scene.random.range(0, 999));
    scene.createEntity('Enemy').addComponents([at, new SpriteComponent({ texture: TEXTURE })]);
  }
  return scene;
}

/** It has no sprite, so its entities have only the fields that Keel writes. */
function peerScene(count) {
  const declare = (name, fields) => {
    const type = class extends peer.Component {};
    for (const field of fields) peer.Serialize()(type.prototype, field);
    peer.Serializable({ version: 1, typeId: name })(type);
    peer.ECSComponent(name)(type);
    return type;
  };
  const [Place, Look] = [declare('Place', ['x', 'y']), declare('Look', ['texture'])];
  const scene = new peer.Scene();
  for (const { transform } of keelScene(count).entities) {
    const entity = scene.createEntity('Enemy');
    entity.addComponent(Object.assign(new Place(), { x: transform.x, y: transform.y }));
    entity.addComponent(Object.assign(new Look(), { texture: TEXTURE }));
  }
  return scene;
}

function saving(scene, count, calls) {
  const save = scene.serialize();
  const [saveMs, loadMs] = [() => scene.serialize(), () => scene.deserialize(save)].map((each) =>
    time(each, calls),
  );
  if (scene.serialize().length < save.length / 2) throw new Error('Entities were lost.');
  return { bytes: save.length / count, saveMs, loadMs };
}

/** The survivor's frames with a moving pointer. What the recorder adds is the time outside the engine's own two calls, less that of the timing. */
async function recording() {
  const { engine } = await survivor(true);
  const input = engine.resolve(InputManagerKey);
  let inside = 0;
  for (const [object, key] of [
    [engine, 'update'],
    [input, 'injectPointer'],
  ]) {
    const own = object[key].bind(object);
    object[key] = (a, b, c, d) => {
      const start = now();
      own(a, b, c, d);
      inside += now() - start;
    };
  }
  const exactMs = time(() => engine.scene.serialize({ ...game.saving, exact: true }), 3);
  const play = async () => {
    const frames = [];
    for (let i = 0; i < 900; i++) {
      inside = 0;
      const start = now();
      input.injectPointer('move', 270 + (i % 9), 810);
      engine.update(1 / 60);
      await null;
      frames.push([inside, now() - start - inside]);
    }
    return [0, 1].map((part) => median(frames.slice(600).map((each) => each[part])));
  };
  input.injectPointer('down', 270, 810);
  const [, timingMs] = await play();
  record(engine, game);
  const [frameMs, outsideMs] = await play();
  return { frameMs, addedMs: outsideMs - timingMs, exactMs };
}

export function measure(name) {
  globalThis.performance ??= { now };
  globalThis.console ??= { log() {}, info() {}, warn() {}, debug() {}, error() {} };
  if (name === 'recording') return recording();
  if (name === 'esengine') return saving(peerScene(2000), 2000, 2);
  return saving(keelScene(name), name, 60_000 / name);
}
