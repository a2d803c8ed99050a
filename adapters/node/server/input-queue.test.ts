import fc from 'fast-check';
import { InputQueue } from './input-queue';

test('whatever is put in, inputs never outlast the ticks by more than a quarter of a second, and all are answered', () => {
  const tick = fc.record({
    dts: fc.array(fc.integer({ min: 0, max: 2500 }), { maxLength: 30 }),
    restart: fc.boolean(),
  });
  const property = fc.property(fc.array(tick, { maxLength: 60, size: 'max' }), (ticks) => {
    const queue = new InputQueue(0.05);
    let [ahead, sent] = [0, 0];
    for (const { dts, restart } of ticks) {
      if (restart) queue.restart();
      sent = (restart ? 0 : sent) + dts.length;
      for (const dt of dts)
        queue.push({ moveDir: { x: 1, y: 0 }, actions: dt % 2 ? ['a'] : [], dt: dt / 10_000 });
      ahead = Math.max(0, ahead + queue.tick().reduce((sum, { dt }) => sum + dt, 0) - 0.05);
      expect(ahead).toBeLessThan(0.25 + 1e-6);
    }
    for (let i = 0; i < 12; i++) queue.tick();
    expect(queue.ack).toBe(sent);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});
