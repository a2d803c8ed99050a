import {
  AudioKey,
  type Engine,
  InputManagerKey,
  ParticleEmitterComponent,
  StorageKey,
  TextComponent,
  Transform,
} from 'keel-ecs';
import { checkDeterminism } from 'keel-ecs/replay';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';
import * as game from '.';
import { SOUNDS } from './assets';
import { PlayScene } from './play-scene';
import { answerDialog, placeOfStick, play, stateOf, steer } from './player.test-kit';
import { FULL_HEALTH } from './rules/hero';
import { Enemy } from './rules/horde';
import { dropPickup } from './rules/pickups';
import { SAVE_NAME } from './saving';

const DT = 0.05;
const START = { x: 1056, y: 1056 };
let engine: Engine;
let scene: PlayScene;

const wait = (frames: number) => advanceFrames(engine, frames, DT);
const heard = () => engine.resolve(AudioKey).played.map(({ key }) => key);
const place = () => scene.hero.entity.transform;

function launch(hasEffects = true) {
  engine = createTestEngine(game.settings);
  game.createGame(engine);
  scene = new PlayScene(hasEffects);
  engine.setScene(scene);
  wait(1);
}

function pushStick(dx: number, dy: number) {
  const { x, y } = placeOfStick(engine);
  engine.resolve(InputManagerKey).injectPointer('down', x, y);
  engine.resolve(InputManagerKey).injectPointer('move', x + dx, y + dy);
}

function bringEnemy(dx: number, health: number) {
  const enemy = scene.findEntity('Slime')!;
  enemy.transform.setPosition(place().x + dx, place().y);
  enemy.get(Enemy).health = health;
  return enemy;
}

beforeEach(() => launch());
afterEach(() => engine.destroy());

test('the joystick walks the hero at its speed, until a wall stops it', () => {
  pushStick(-200, 0);
  wait(10);
  expect(place().x).toBeCloseTo(START.x - scene.hero.speed * 10 * DT);
  expect(place().y).toBe(START.y);
  scene.hero.speed = 2000;
  wait(3);
  // The east face of the 17th column, and the hero's radius.
  expect(place().x).toBeCloseTo(17 * 48 + 16);
});

test('a kill shows a number and a splash, is heard, and is replaced', () => {
  const enemy = bringEnemy(100, 1);
  for (let i = 0; i < 20 && !enemy.isDestroyed; i++) wait(1);
  expect(enemy.isDestroyed).toBe(true);
  const number = scene.entities.find(
    ({ name, transform }) => name === 'Number' && transform.position.distanceTo(START) < 110,
  )!;
  expect(Number(number.get(TextComponent).text)).toBeGreaterThanOrEqual(scene.hero.damage);
  expect(scene.findEntity('Splashes')!.get(ParticleEmitterComponent).activeCount).toBeGreaterThan(0);
  expect(heard()).toEqual(expect.arrayContaining([SOUNDS.music.key, SOUNDS.pop.key]));

  scene.hero.bolts = 0;
  wait(14);
  expect(number.isDestroyed).toBe(true);
  expect(scene.query(Transform, Enemy).count).toBe(2000);
});

test('pickups within reach are taken, and others lie', () => {
  scene.hero.health = FULL_HEALTH - 1;
  dropPickup(scene, 'gem', { x: START.x + 60, y: START.y });
  dropPickup(scene, 'heart', { x: START.x - 60, y: START.y });
  dropPickup(scene, 'gem', { x: START.x, y: START.y + 150 });
  wait(7);
  expect(scene.hero).toMatchObject({ gems: 1, health: FULL_HEALTH });
  expect(heard()).toContain(SOUNDS.gem.key);
});

test('a new level stops the game until an upgrade is chosen', () => {
  scene.hero.gems = scene.hero.gemsNeeded;
  wait(1);
  const before = stateOf(engine);
  expect(before).toMatchObject({ level: 2, gems: 0 });
  expect(heard()).toContain(SOUNDS.level.key);
  wait(3);
  expect(stateOf(engine)).toEqual(before);

  scene.hero.health = 1;
  const powers = () => {
    const { bolts, pierce, damage, reload, speed, health, magnet } = scene.hero;
    return [bolts, pierce, damage, reload, speed, health, magnet.transform.scale.x];
  };
  const old = powers();
  answerDialog(engine);
  wait(2);
  expect(scene.findEntity('Dialog')).toBeNull();
  expect(powers().filter((power, i) => power !== old[i])).toHaveLength(1);
  expect(stateOf(engine).actors).not.toEqual(before.actors);
});

test('the last bite ends the game, and another can begin', () => {
  scene.hero.health = 1;
  bringEnemy(20, 1000);
  wait(3);
  expect(engine.time.timeScale).toBe(0);
  expect(heard()).toEqual(expect.arrayContaining([SOUNDS.hurt.key, SOUNDS.defeat.key]));
  answerDialog(engine);
  wait(10);
  expect(engine.time.timeScale).toBe(1);
  expect(stateOf(engine).health).toBe(FULL_HEALTH);
});

test('the effects take none of the random numbers of the rules', () => {
  // Places may differ a little, since a crowd in one line is spread by its entities' ids.
  const results = () => ({ ...game.outcome(engine), next: scene.random.next() });
  play(engine, 20, DT);
  const state = results();
  expect(state.kills).toBeGreaterThan(0);
  engine.destroy();
  launch(false);
  play(engine, 20, DT);
  expect(results()).toEqual(state);
});

test('it is deterministic, also through a save', async () => {
  await expect(checkDeterminism(game, { frames: 16, dt: 0.1, input: steer })).resolves.toBeUndefined();
}, 60_000);

test('a run that is hidden under a dialog goes on in the next start, as if it had never stopped', () => {
  play(engine, 12, DT);
  scene.hero.gems = scene.hero.gemsNeeded;
  wait(1);
  engine.events.emit('hide');
  const next = createTestEngine({ ...game.settings, seed: 99 });
  next.resolve(StorageKey).save(SAVE_NAME, engine.resolve(StorageKey).load(SAVE_NAME));
  next.setScene(game.createGame(next));
  expect(next.scene!.findEntity('Dialog')).not.toBeNull();
  for (const each of [engine, next]) play(each, 15, DT);
  expect([stateOf(next), next.scene!.findEntity('Dialog')]).toEqual([stateOf(engine), null]);
  next.destroy();
});
