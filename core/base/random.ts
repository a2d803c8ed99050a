import { checkNumber } from './check';

function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/** Seeded random numbers (SFC32): the same seed gives the same sequence on every host. Not for secrets. */
export class Random {
  // A typed array, because 32-bit values in plain fields would be boxed on each write.
  /** @internal */
  readonly state = new Int32Array(4);

  constructor(
    /** The number that the sequence follows from. */
    readonly seed: number = Math.floor(Math.random() * 2 ** 53),
  ) {
    checkNumber('A random seed', seed);
    this.state.set([
      scramble(seed | 0),
      scramble(Math.floor(seed / 2 ** 32)),
      scramble((seed % 1) * 2 ** 31),
      1,
    ]);
    for (let i = 0; i < 12; i++) this.next();
  }

  /** @internal Its seed and its place in the sequence. */
  get $words(): number[] {
    return [this.seed].concat(Array.from(this.state));
  }
  /** @internal */
  set $words([seed, ...state]: number[]) {
    (this as { seed: number }).seed = seed;
    this.state.set(state);
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    const s = this.state;
    const result = (s[0] + s[1] + s[3]++) | 0;
    s[0] = s[1] ^ (s[1] >>> 9);
    s[1] = s[2] + (s[2] << 3);
    s[2] = ((s[2] << 21) | (s[2] >>> 11)) + result;
    return (result >>> 0) / 4294967296;
  }

  /** A number from `min` up to, but not including, `max`. */
  range(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + Math.floor((max - min + 1) * this.next());
  }

  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** One of `items`. */
  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError('Cannot pick from an empty array.');
    return items[this.int(0, items.length - 1)];
  }

  /** An independent generator that depends only on this seed and `label`, and draws nothing from this one. */
  fork(label: string | number): Random {
    const text = `${this.seed}/${label}`;
    let low = 1;
    let high = 2;
    for (let i = 0; i < text.length; i++) {
      low = scramble(low + text.charCodeAt(i));
      high = scramble(high ^ low);
    }
    return new Random((high >>> 11) * 2 ** 32 + (low >>> 0));
  }
}
