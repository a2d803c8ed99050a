// What Node does with a rejection shows only in a process of its own.
const { spawnSync } = require('node:child_process');
const { root } = require('../support/programs');

function runWith(body, ...flags) {
  const program = `
    const { Component, EntitySystem, Matcher, Scene, System } = require('keel-ecs');
    const { Room } = require('keel-ecs/server');
    const fail = async () => { await new Promise((resolve) => setTimeout(resolve, 5)); throw new Error('odd'); };
    const room = new Room('a', { tickRate: 100, onLeave() { void fail(); } });
    const { scene } = room;
    room.addPlayer('Ada', { send() {}, close() {} });
    room.world.engine.errors.onError = ({ source }) => (console.log(source), setImmediate(() => process.exit()));
    setTimeout(() => (console.log('went on'), process.exit()), 3000);
    ${body}`;
  const { status, stdout } = spawnSync(process.execPath, [...flags, '-e', program], {
    cwd: root,
    encoding: 'utf8',
  });
  return [status, stdout.split('\n')[0]];
}

test.each([
  'scene.addSystem(Object.assign(new System(), { update: fail }))',
  'scene.addSystem(Object.assign(new EntitySystem(Matcher.empty()), { processEntity: fail }))',
  'scene.createEntity().add(new (class extends Component { update() { void fail(); } })())',
  'scene.eventSystem.on("entity:destroyed", fail); room.removePlayer(1)',
  'room.removePlayer(1)',
])('a rejection is reported in its room: %s', (body) => {
  expect(runWith(body)).toEqual([0, 'A promise of room "a"']);
});

test("the program's own rejections are treated as Node would, also with both formats loaded", () => {
  expect(runWith('fail()')).toEqual([1, '']);
  expect(runWith('import("keel-ecs/server").then((other) => (new other.Room("b"), fail()))')).toEqual([
    1,
    '',
  ]);
  expect(runWith('fail()', '--unhandled-rejections=warn')).toEqual([0, 'went on']);
  expect(
    runWith('process.on("unhandledRejection", () => (console.log("mine"), process.exit())); fail()'),
  ).toEqual([0, 'mine']);
});
