import { type ComponentType, infoOf } from '../component';
import type { Entity } from '../entity';
import type { Condition } from '../matcher';
import type { Tables } from './tables';

/** One table as one query sees it. The first arguments are fields, since a call that spreads is slow. */
interface Chunk {
  readonly entities: readonly Entity[];
  readonly a: unknown;
  readonly b: unknown;
  readonly c: unknown;
  readonly d: unknown;
  /** Every argument of the call. */
  readonly all: unknown[];
}

/** @internal The tables that match one query. */
export class Chunks {
  private readonly chunks: Chunk[] = [];
  private readonly arity: number;
  /** How many of the scene's tables have been looked at. */
  private seen = 0;
  private era = 0;

  constructor(
    private readonly tables: Tables,
    private readonly types: readonly ComponentType[],
    private readonly condition: Condition,
  ) {
    if (condition.tag !== undefined || condition.name !== undefined)
      throw new Error('eachChunk cannot select by tag or name. Mark those entities with a component.');
    this.arity = types.length;
  }

  each(visit: (...args: unknown[]) => void): void {
    const { tables, chunks, arity } = this;
    if (tables.markCount > 0) tables.arrange();
    if (this.era !== tables.era) {
      this.era = tables.era;
      this.seen = chunks.length = 0;
    }
    if (this.seen < tables.listed.length) this.catchUp();
    tables.visits++;
    try {
      for (let i = 0; i < chunks.length; i++) {
        const chunk = chunks[i];
        const { entities } = chunk;
        const count = entities.length;
        if (count === 0) continue;
        if (arity === 2) visit(count, chunk.a, chunk.b, entities);
        else if (arity === 1) visit(count, chunk.a, entities);
        else if (arity === 3) visit(count, chunk.a, chunk.b, chunk.c, entities);
        else if (arity === 4) visit(count, chunk.a, chunk.b, chunk.c, chunk.d, entities);
        else {
          chunk.all[0] = count;
          visit(...chunk.all);
        }
      }
    } finally {
      tables.visits--;
    }
  }

  private catchUp(): void {
    const { listed } = this.tables;
    for (; this.seen < listed.length; this.seen++) {
      if (!listed[this.seen].meets(this.condition)) continue;
      const table = listed[this.seen].table!;
      const { entities } = table;
      const parts = this.types.map((type) => table.chunkOf(infoOf(type)));
      const [a, b, c, d] = parts;
      this.chunks.push({ entities, a, b, c, d, all: [0, ...parts, entities] });
    }
  }
}
