import { Process, ProcessComponent, Random, Tween } from 'keel-ecs';
import { createMockScene } from 'keel-ecs/testing';

const { call, delay, parallel, repeat, sequence } = Process;
let scene;
let first;
let second;
let log;
const note = (text) => () => log.push(text);
const newOwner = () => scene.createEntity().add(new ProcessComponent());
/** What each of these frames logs. */
const frames = (...dts) => dts.map((dt) => (scene.update(dt), log.splice(0).join('')));

beforeEach(() => {
  scene = createMockScene();
  [first, second, log] = [newOwner(), newOwner(), []];
});

test('a tween that has ended runs again inside another process, from the value that it then finds', () => {
  const lid = { y: 0 };
  const open = Tween.to(lid, 'y', 10, 1);
  first.run(sequence(open));
  scene.update(1);
  lid.y = -10;
  first.run(parallel(open));
  scene.update(0.25);
  expect([lid.y, open.isDone]).toEqual([-5, false]);
});

test('each use takes its own time: in turn, side by side, and on two owners', () => {
  const tick = delay(1, note('t'));
  first.run(sequence(tick, tick, parallel(tick, tick)));
  scene.update(0.5);
  second.run(tick);
  expect([frames(0.5, 0.5, 0.5, 0.5), tick.isDone]).toEqual([['t', 't', 't', ''], false]);
  expect([frames(0.5), tick.completed]).toEqual([['tt'], true]);
});

test("an owner's end stops its own use, and cancel stops all", () => {
  const tick = repeat(delay(1, note('t')));
  for (const owner of [first, second, newOwner()]) owner.run(tick);
  first.entity.destroy();
  expect([frames(1), tick.isDone]).toEqual([['tt'], false]);
  tick.cancel();
  expect([frames(1), tick.isDone, tick.completed, second.count]).toEqual([[''], true, false, 0]);
});

test('a restart from deep inside drops the rest of the old run', () => {
  let again = true;
  const restart = call(() => again && (first.run(whole), (again = false)));
  const whole = sequence(delay(1, note('a')), repeat(sequence(restart, call(note('b'))), 1));
  first.run(whole);
  expect([frames(1), first.count, whole.isDone]).toEqual([['a'], 1, false]);
  expect([frames(0.5, 0.5), whole.completed]).toEqual([['', 'ab'], true]);
});

test('a throw after a restart ends only the run that threw', () => {
  const flaky = delay(1, () => (first.run(flaky), JSON.parse('{')));
  first.run(flaky);
  expect(() => scene.update(1)).toThrow(/JSON/);
  expect(first.count).toBe(1);
});

test('a cancelled part is skipped, and a cancelled round gives way to the next', () => {
  const skipped = delay(5, note('never'));
  const round = delay(1, note('r'));
  first.run(sequence(repeat(round, 2), skipped, call(note('end'))));
  skipped.cancel();
  round.cancel();
  expect(frames(1, 1)).toEqual(['', 'rend']);
});

test('a pause from a callback holds the next step', () => {
  const talk = sequence(
    sequence(
      call(() => (talk.paused = true)),
      call(note('a')),
    ),
    call(note('b')),
  );
  first.run(talk);
  expect(frames(1, 1)).toEqual(['', '']);
  talk.paused = false;
  expect(frames(1)).toEqual(['ab']);
});

test('a part that is no process is refused where it is given', () => {
  expect(() => sequence(delay(1), note('a'))).toThrow('Expected a Process, but got function');
  expect(() => repeat(undefined)).toThrow('Expected a Process, but got undefined');
});

/** Shared processes, each with the times at which its callbacks are due, worked out by arithmetic alone. */
function randomProcesses(random, onCall) {
  const pool = [0, 1, 2].map((id) => {
    const length = random.int(1, 3);
    return { process: delay(length, () => onCall(id)), length, calls: [[length, id]] };
  });
  const shifted = ({ calls }, by) => calls.map(([time, id]) => [time + by, id]);
  for (let i = 0; i < 4; i++) {
    const [a, b] = [random.pick(pool), random.pick(pool)];
    pool.push(
      random.pick([
        {
          process: sequence(a.process, b.process),
          length: a.length + b.length,
          calls: a.calls.concat(shifted(b, a.length)),
        },
        {
          process: parallel(a.process, b.process),
          length: Math.max(a.length, b.length),
          calls: a.calls.concat(b.calls),
        },
        { process: repeat(a.process, 2), length: 2 * a.length, calls: a.calls.concat(shifted(a, a.length)) },
      ]),
    );
  }
  // Each root is a process of its own, so that cancelling it touches no part of another.
  return pool.map((each) => ({ ...each, process: sequence(each.process) }));
}

test('shared processes that are started, restarted and cancelled from their callbacks follow a timetable', () => {
  let meddled = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const owners = [new ProcessComponent(), new ProcessComponent()];
    /** The model: for each owner, the live runs in order, with the calls that they still owe. */
    const runs = [[], []];
    let stepping = null;
    let due = [];
    const roots = randomProcesses(random, (id) => {
      // A call must be the next that a live run owes.
      while (due.length > 0 && !due[0].run.live) due.shift();
      const next = due.shift();
      if (next?.id !== id) throw new Error(`Seed ${seed}: callback ${id} came instead of ${next?.id}.`);
      if (!random.chance(0.2)) return;
      meddled++;
      act(next.run.root, stepping);
    });
    function act(root, at) {
      const stop = (run) => (run.live = false);
      const choice = random.int(0, 4);
      if (choice === 0) {
        root.process.cancel();
        runs
          .flat()
          .filter((run) => run.root === root)
          .forEach(stop);
      } else if (choice === 1) {
        owners[at].cancelAll();
        runs[at].forEach(stop);
      } else {
        const target = choice === 2 ? 1 - at : at;
        owners[target].run(root.process);
        const index = runs[target].findIndex((run) => run.root === root);
        if (index >= 0) stop(runs[target][index]);
        runs[target][index >= 0 ? index : runs[target].length] = { root, time: 0, live: true };
      }
    }
    for (let frame = 0; frame < 40; frame++) {
      if (random.chance(0.5)) act(random.pick(roots), random.int(0, 1));
      for (stepping of [0, 1]) {
        const stepped = runs[stepping].filter((run) => run.live);
        due = stepped.flatMap((run) => {
          run.time++;
          return run.root.calls.filter(([time]) => time === run.time).map(([, id]) => ({ id, run }));
        });
        owners[stepping]._update(1);
        runs[stepping] = runs[stepping].filter((run) => run.live && run.time < run.root.length);
        const missed = due.filter(({ run }) => run.live).length;
        if (missed > 0) throw new Error(`Seed ${seed}: ${missed} callbacks did not come.`);
      }
      expect([seed, owners.map((owner) => owner.count)]).toEqual([
        seed,
        runs.map((list) => list.filter((run) => run.live).length),
      ]);
    }
  }
  expect(meddled).toBeGreaterThan(500);
});

test('a step that is cancelled before it ever ran is passed over once', () => {
  const runner = new ProcessComponent();
  const log = [];
  const [intro, end] = ['intro', 'end'].map((name) => Process.call(() => log.push(name)));
  const show = Process.sequence(intro, end);
  intro.cancel();
  for (let i = 0; i < 2; i++) {
    runner.run(show);
    runner._update(1);
  }
  expect(log).toEqual(['end', 'intro', 'end']);
});
