import fc from 'fast-check';
import * as keel from 'keel-ecs';
import { advanceFrames, createMockScene } from 'keel-ecs/testing';
import { A, make } from '../ecs/ecs.test-kit';
import { loaded } from '../render/render.test-kit';
import { dtOf, Ledger, startBusy, Walker } from './busy.test-kit';

function play({ engine }, from, to) {
  for (let frame = from; frame < to; frame++) engine.update(dtOf(frame));
}

const stateOf = ({ scene }) => scene.serialize({ exact: true });

test('a run that is saved at any frame has the same future, in a new engine or over another run', () => {
  const property = fc.property(fc.nat(), fc.nat(150), fc.constantFrom(0, 30, 170), (seed, at, before) => {
    const [first, second] = [startBusy(seed), startBusy(seed + 1)];
    play(first, 0, at);
    play(second, 0, before);
    second.scene.deserialize(stateOf(first));
    for (const run of [first, second]) play(run, at, at + 70);
    expect(stateOf(second)).toBe(stateOf(first));
  });
  fc.assert(property, { seed: 20, numRuns: 40, endOnFailure: true });
});

test('saving does not change the run that is saved, and a plain save has another future', () => {
  const [left, saved, plain] = [1, 1, 1].map(startBusy);
  play(left, 0, 120);
  for (let frame = 0; frame < 120; frame++) {
    play(saved, frame, frame + 1);
    if (frame === 59) plain.scene.deserialize(saved.scene.serialize());
    stateOf(saved);
  }
  play(plain, 60, 120);
  const [a, b, c] = [left, saved, plain].map(({ scene }) => scene.services.resolve(Ledger).sum);
  expect([b === a, c === a]).toEqual([true, false]);
});

test('the loaded run shows the same picture', async () => {
  const runs = [startBusy(3), startBusy(4)];
  play(runs[0], 0, 90);
  runs[1].scene.deserialize(stateOf(runs[0]));
  for (const run of runs) play(run, 90, 91);
  await loaded();
  for (const run of runs) play(run, 91, 99);
  const [a, b] = runs.map(({ host }) => host.shown.map(({ kind, state }) => [kind, state.x, state.count]));
  expect([a.length > 10, b]).toEqual([true, a]);
});

test('a link to an entity that is gone is still that, and not null', () => {
  const { scene } = startBusy(1);
  const gone = make(scene, 'gone', A);
  make(scene, 'e', Walker).get(Walker).friend = [gone, gone, gone.handle];
  gone.destroy();
  const copy = startBusy(2).scene;
  copy.deserialize(stateOf({ scene }));
  const [one, two, handle] = copy.findEntity('e').get(Walker).friend;
  one.destroy();
  expect([one === two, one.name, one.id, one.isDestroyed, one.getComponent(A), one.scene === copy]).toEqual([
    true,
    'gone',
    1,
    true,
    null,
    true,
  ]);
  expect([keel.isValidHandle(handle), copy.findEntityByHandle(handle)]).toEqual([true, null]);
});

describe('what cannot be kept is named', () => {
  const entityOf = (scene) => make(scene, 'e', keel.Transform);
  test.each([
    ['A, which is not @Serializable, of entity "e"', (scene) => entityOf(scene).add(new A())],
    ['a timer from schedule', (scene) => scene.engine.schedule(1, () => {})],
    ['a camera shake', (scene) => keel.shakeCamera(scene)],
    ['a switch of scene', (scene) => scene.engine.loadScene(new keel.Scene())],
    ['commands that have yet to run', (scene) => scene.commands.destroyEntity(entityOf(scene))],
    [
      'a running process of entity "e"',
      (scene) => entityOf(scene).add(new keel.ProcessComponent()).run(keel.Process.delay(1)),
    ],
    [
      'the userData of SpriteComponent',
      (scene) => (entityOf(scene).add(new keel.SpriteComponent()).userData = {}),
    ],
  ])('%s', (what, spoil) => {
    const scene = createMockScene();
    spoil(scene);
    expect(() => scene.serialize({ exact: true })).toThrow(what);
    const losses = [];
    createMockScene().deserialize(scene.serialize({ exact: true, onLoss: (each) => losses.push(each) }));
    expect(losses).toEqual([expect.stringContaining(what)]);
  });

  test('the rest of a frame', () => {
    const scene = createMockScene();
    scene.addSystem(
      Object.assign(new (class extends keel.System {})(), { update: () => stateOf({ scene }) }),
    );
    expect(() => advanceFrames(scene, 1)).toThrow('the rest of this frame');
  });
});

describe('an exact save that does not fit is refused, and the run goes on', () => {
  const source = startBusy(8);
  play(source, 0, 40);
  const good = stateOf(source);

  test.each([
    ['no system "Stranger"', (run) => (run.systems[0].name = 'Stranger')],
    ['no service "Bank"', (run) => (run.services[0].name = 'Bank')],
    ['fixedDeltaTime of 0.5', (run) => (run.fixedStep = 0.5)],
    ['ids do not fit', (run) => (run.nextId = 1)],
  ])('%s', (message, edit) => {
    const save = JSON.parse(good);
    edit(save.run);
    expect(() => source.scene.deserialize(JSON.stringify(save))).toThrow(message);
    expect(stateOf(source)).toBe(good);
  });

  test('whatever value of its run and parts is swapped for another', () => {
    const paths = (node, path) =>
      typeof node === 'object' && node
        ? Object.keys(node)
            .slice(0, 14)
            .flatMap((key) => [[...path, key], ...paths(node[key], [...path, key])])
        : [];
    const places = ['run', 'parts'].flatMap((key) => paths(JSON.parse(good)[key], [key]));
    const values = fc.constantFrom(null, -1, 'x', [], {}, true);
    const property = fc.property(fc.constantFrom(...places), values, (path, value) => {
      const { scene } = startBusy(1);
      const [before, save] = [stateOf({ scene }), JSON.parse(good)];
      path.slice(0, -1).reduce((node, key) => node[key], save)[path.at(-1)] = value;
      try {
        scene.deserialize(JSON.stringify(save));
      } catch (error) {
        expect([error.message, stateOf({ scene })]).toEqual([
          expect.stringMatching(/^Cannot load the save/),
          before,
        ]);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});
