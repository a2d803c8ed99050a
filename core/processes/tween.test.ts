import fc from 'fast-check';
import {
  easeInQuad,
  easeOutBack,
  easeOutElastic,
  Process,
  ProcessComponent,
  Transform,
  Tween,
} from 'keel-ecs';

/** What `read` gives after each of these steps. */
function play(process, read, ...dts) {
  const runner = new ProcessComponent();
  runner.run(process);
  return dts.map((dt) => (runner._update(dt), read()));
}

test('a colour moves channel by channel, from the value that it finds', () => {
  const target = { tint: 0 };
  const tween = Tween.color(target, 'tint', '#00f', 2);
  target.tint = 0xff0000;
  expect(play(tween, () => target.tint, 1, 1)).toEqual([0x800080, 0x0000ff]);
});

test('an overshoot stays within its own channel', () => {
  const channel = fc.integer({ min: 0, max: 255 });
  fc.assert(
    fc.property(channel, channel, fc.constantFrom(easeOutBack, easeOutElastic), (from, to, ease) => {
      const target = { tint: 0x400040 | (from << 8) };
      const tween = Tween.color(target, 'tint', 0x400040 | (to << 8), 1, ease);
      const others = play(tween, () => target.tint & ~0xff00, ...Array(10).fill(0.1));
      expect([new Set(others), target.tint]).toEqual([new Set([0x400040]), 0x400040 | (to << 8)]);
    }),
    { seed: 1 },
  );
});

test('a vector moves in place, to where its goal was', () => {
  const transform = new Transform(10, 20);
  const { position } = transform;
  const goal = { x: 50, y: -20 };
  const tween = Tween.vector(transform, 'position', goal, 2, easeInQuad);
  goal.x = 0;
  expect(play(tween, () => `${position.x} ${position.y}`, 1, 1)).toEqual(['20 10', '50 -20']);
});

test('a yoyo retraces its way, and hands spare time on', () => {
  const target = { x: 0 };
  const yoyo = Tween.yoyo(Tween.to(target, 'x', 8, 2, easeInQuad), 2);
  const whole = Process.sequence(yoyo, Tween.to(target, 'x', -10, 1));
  expect(play(whole, () => target.x, 1, 1, 1, 1, 2, 2.5)).toEqual([2, 8, 2, 0, 8, -5]);
});

test('a yoyo ends exactly where it began, whatever the frames and the easing', () => {
  const dts = fc.array(fc.double({ min: 0, max: 0.5, noNaN: true }));
  fc.assert(
    fc.property(dts, fc.integer({ min: 1, max: 3 }), (steps, times) => {
      const transform = new Transform({ position: { x: 0.1, y: 0.7 }, tint: 0x123456 });
      const both = Process.parallel(
        Tween.yoyo(Tween.vector(transform, 'position', { x: 1e6, y: 3 }, 0.3, easeOutBack), times),
        Tween.yoyo(Tween.color(transform, 'tint', 0xffffff, 0.3), times),
      );
      play(both, () => 0, ...steps, 2);
      expect([transform.x, transform.y, transform.tint, both.completed]).toEqual([0.1, 0.7, 0x123456, true]);
    }),
    { seed: 1 },
  );
});

test('an endless yoyo goes on, unless it has no length', () => {
  let value = NaN;
  const endless = (seconds) =>
    Tween.yoyo(
      Tween.custom((next) => (value = next), 1, 3, seconds),
      Infinity,
    );
  const [slow, instant] = [endless(1), endless(0)];
  expect([play(slow, () => value, 1001, 0.5), slow.isDone]).toEqual([[3, 2], false]);
  expect([play(instant, () => value, 1), instant.completed]).toEqual([[1], true]);
});

test('bad input is refused', () => {
  const transform = new Transform();
  expect(() => Tween.color(transform, 'tint', 'red', 1)).toThrow('The end of a tween, as 0xRRGGBB');
  expect(() => Tween.color(transform, 'colour', 0, 1)).toThrow('The field colour of a tween');
  expect(() => Tween.vector(transform, 'alpha', { x: 0, y: 0 }, 1)).toThrow('The x of the field alpha');
  expect(() => Tween.vector(transform, 'scale', { x: 0 }, 1)).toThrow('The y of the end of a tween');
  expect(() => Tween.yoyo(Process.sequence())).toThrow('takes one tween');
  expect(() => Tween.yoyo(Tween.to(transform, 'x', 1, 1), 0)).toThrow('The number of yoyos');
});
