const { imul } = Math;
const FEWEST = 16;

/**
 * @internal Values by two numbers above 0, each with the last step in which it was seen. Seeing one again reads a few
 * bytes and no object, which is what most pairs cost in a frame. It is a hash table with linear probing.
 */
export class PairTable<T> {
  size = 0;
  /** Three for each place: the lower number or 0, the higher, and the step. */
  private keys = new Int32Array(3 * FEWEST);
  private values: (T | null)[] = Array.from({ length: FEWEST }, () => null);
  private mask = FEWEST - 1;

  /** Notes the step, and returns false if there is no such pair. */
  see(a: number, b: number, step: number): boolean {
    const at = 3 * this.find(a, b);
    this.keys[at + 2] = step;
    return this.keys[at] !== 0;
  }

  get(a: number, b: number): T | null {
    return this.values[this.find(a, b)];
  }

  add(a: number, b: number, step: number, value: T): void {
    if (2 * ++this.size > this.mask) this.resize(2 * (this.mask + 1));
    this.put(this.find(a, b), a, b, step, value);
  }

  delete(a: number, b: number): void {
    const { keys, values, mask } = this;
    let hole = this.find(a, b);
    // Those that were pushed past the hole move back.
    for (let i = (hole + 1) & mask; keys[3 * i] !== 0; i = (i + 1) & mask) {
      if (((i - this.homeOf(keys[3 * i], keys[3 * i + 1])) & mask) < ((i - hole) & mask)) continue;
      this.put(hole, keys[3 * i], keys[3 * i + 1], keys[3 * i + 2], values[i]);
      hole = i;
    }
    this.put(hole, 0, 0, 0, null);
    if (16 * --this.size < mask && mask >= FEWEST) this.resize((mask + 1) / 2);
  }

  /** Adds to `out` those that were not seen in a step. No pair is seen in step 0. */
  collect(step: number, out: T[]): T[] {
    const { keys, values, mask } = this;
    for (let i = 0; i <= mask; i++) if (keys[3 * i] !== 0 && keys[3 * i + 2] !== step) out.push(values[i]!);
    return out;
  }

  private homeOf(low: number, high: number): number {
    const hash = imul(low, 0x2c1b3c6d) + imul(high, 0x297a2d39);
    return (hash ^ (hash >> 15)) & this.mask;
  }

  private find(a: number, b: number): number {
    const { keys, mask } = this;
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    let i = this.homeOf(low, high);
    while (keys[3 * i] !== 0 && (keys[3 * i] !== low || keys[3 * i + 1] !== high)) i = (i + 1) & mask;
    return i;
  }

  private put(i: number, a: number, b: number, step: number, value: T | null): void {
    this.keys[3 * i] = a < b ? a : b;
    this.keys[3 * i + 1] = a < b ? b : a;
    this.keys[3 * i + 2] = step;
    this.values[i] = value;
  }

  private resize(count: number): void {
    const { keys, values } = this;
    this.keys = new Int32Array(3 * count);
    this.values = Array.from({ length: count }, () => null);
    this.mask = count - 1;
    values.forEach((value, i) => {
      const [a, b] = [keys[3 * i], keys[3 * i + 1]];
      if (a !== 0) this.put(this.find(a, b), a, b, keys[3 * i + 2], value);
    });
  }
}
