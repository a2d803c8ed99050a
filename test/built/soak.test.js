const { run } = require('../support/programs');

const seconds = Number(process.env.KEEL_SOAK_SECONDS ?? 32);
const seed = process.env.KEEL_SOAK_SEED ?? '1';

test(
  'through delay, jitter, stalls, cuts and narrow lines, every client ends equal to the server, on a flat heap',
  async () => {
    const { heapMb, ...result } = JSON.parse(
      await run(process.execPath, ['--expose-gc', 'test/built/soak-program.mjs', `${seconds}`, seed]),
    );
    expect(result).toMatchObject({ errors: [], misordered: 0, equal: [true, true, true, true, true] });
    for (const kind of ['resumes', 'stalls', 'narrowings', 'visitors'])
      expect(result[kind]).toBeGreaterThan(2);
    // The first half is for compiling. What is in flight varies, so the least of two samples is compared.
    expect(Math.min(...heapMb.slice(-2)) - Math.min(...heapMb.slice(3, 5))).toBeLessThan(1.5);
  },
  (seconds + 120) * 1000,
);
