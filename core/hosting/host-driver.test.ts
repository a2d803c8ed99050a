import { Core, HostDriver, Scene, Time } from 'keel-ecs';
import { MockHost } from 'keel-ecs/testing';
import { parseAssetKey, pathOfKey } from './asset-key';

const drivers = [];

function script(settings = {}, start = () => new Scene()) {
  const state = { onStage: true, hosts: [] };
  const createHost = () => state.hosts[state.hosts.push(new MockHost()) - 1];
  state.driver = new HostDriver({
    settings: () => settings,
    createHost,
    start,
    isOnStage: () => state.onStage,
    persist: () => undefined,
  });
  drivers.push(state.driver);
  return state;
}

afterEach(() => {
  for (const driver of drivers.splice(0)) driver.destroy();
  Core.destroy();
});

test("a host's dt is capped, and one that is not a time is a frame of none", () => {
  const { driver } = script({ maxDeltaTime: 0.05 });
  expect([0.01, 3, NaN, -1].map((dt) => (driver.tick(dt), Time.deltaTime))).toEqual([0.01, 0.05, 0, 0]);
});

test('an old script that comes back on the stage starts anew', () => {
  const [old, next] = [script(), script()];
  old.driver.wake();
  old.onStage = false;
  next.driver.wake();
  [old.onStage, next.onStage] = [true, false];
  old.driver.tick(0.1);
  expect([
    old.driver.engine === Core.Instance,
    next.driver.engine,
    old.hosts.length,
    next.hosts[0].input,
  ]).toEqual([true, null, 2, null]);
});

test("a boot script's engine is used, and outlives the script", () => {
  const engine = Core.create();
  const { driver, hosts } = script();
  driver.tick(0.1);
  driver.destroy();
  expect([Core.Instance === engine, engine.scene, hosts[0].calls.at(-1)]).toEqual([
    true,
    null,
    'destroy host',
  ]);
});

test('a game that fails to start, or ends itself, is cleaned up and not started again', () => {
  const failing = script({}, () => JSON.parse('{'));
  expect(() => failing.driver.wake()).toThrow(/JSON/);
  failing.driver.tick(0.1);
  const quitting = script();
  quitting.driver.tick(0.1);
  Core.destroy();
  quitting.driver.tick(0.1);
  quitting.driver.tick(0.1);
  expect([
    Core.Instance,
    ...[failing, quitting].map(({ hosts }) => hosts.map((host) => host.calls.at(-1))),
  ]).toEqual([null, ['destroy host'], ['destroy host']]);
});

test.each([
  ['art/hero', 'resources/art/hero.png', null],
  ['art/hero.v2.jpg', 'resources/art/hero.v2.jpg', null],
  ['level2:ui/pack.atlas#ok.png', 'level2/ui/pack.atlas', 'ok'],
  ['https://cdn.test/a.png', 'https://cdn.test/a.png', null],
])('the key %s', (key, path, frame) => {
  expect([pathOfKey(parseAssetKey(key), 'resources', '.png'), parseAssetKey(key).frame]).toEqual([
    path,
    frame,
  ]);
});
