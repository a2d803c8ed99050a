/**
 * Where the packed components of one scene live: a table for each signature.
 *
 * A change to an entity only marks it. The values move in `arrange`, which never runs while a chunk is being
 * visited. So no loop sees its arrays shift or grow, and several changes to one entity cost one move. A component
 * keeps its values itself unless it is on an entity whose block has lanes for its type.
 */
import { grown } from '../../base/collections';
import type { ComponentType } from '../component';
import type { Entity } from '../entity';
import { DESTROYED, LISTED } from '../entity-state';
import type { Condition } from '../matcher';
import type { Signature } from '../signature';
import type { Store } from '../store';
import { Chunks } from './chunks';
import { Table } from './table';

/** @internal */
export class Tables {
  /** The signatures that have a table for entities that are switched on, oldest first. */
  readonly listed: Signature[] = [];
  /** How many calls of `eachChunk` are under way. */
  visits = 0;
  /** How many rows are marked. */
  markCount = 0;
  private readonly marked: number[] = [];
  private isMarked = new Uint8Array(0);
  /** The tables that have had a slot freed. */
  private readonly holed: Table[] = [];
  private holedCount = 0;

  constructor(private readonly store: Store) {}

  chunksFor(types: readonly ComponentType[], condition: Condition): Chunks {
    return new Chunks(this, types, condition);
  }

  /** Notes that the entity in this row may belong in another table. */
  mark(row: number): void {
    if (this.isMarked[row] === 1) return;
    if (row >= this.isMarked.length) this.isMarked = grown(this.isMarked, row + 1);
    this.isMarked[row] = 1;
    this.marked[this.markCount++] = row;
  }

  /** An entity that is in a table has been destroyed, or is moving to another scene. */
  vacate(entity: Entity): void {
    const table = entity.$block as Table;
    const row = entity.$index;
    this.free(table, entity.$slot);
    this.mark(row);
    if (entity.$flags & DESTROYED) return table.bury(entity);
    for (const { id } of entity.$signature.types)
      table.release(entity.$columns.byId[id][row]!, id, entity.$slot);
    entity.$block = null;
  }

  /** Puts each marked entity in its table, and makes the tables dense. */
  arrange(): void {
    if (this.visits > 0) return;
    const { marked, isMarked, holed } = this;
    const { rows } = this.store;
    for (let i = 0, count = this.markCount; i < count; i++) {
      const row = marked[i];
      const entity = rows[row];
      isMarked[row] = 0;
      if (entity === null) continue;
      const from = entity.$block as Table | null;
      const listed = (entity.$flags & LISTED) !== 0;
      const signature = entity.$signature;
      const to = (listed ? signature.table : signature.unlistedTable) ?? this.create(signature, listed);
      if (to === from) {
        to?.refresh(entity);
        continue;
      }
      if (from !== null) this.free(from, entity.$slot);
      if (to !== null) to.admit(entity, from);
      else entity.$block = null;
    }
    this.markCount = 0;
    while (this.holedCount > 0) holed[--this.holedCount].close();
  }

  private free(table: Table, slot: number): void {
    if (table.holeCount === 0) this.holed[this.holedCount++] = table;
    table.free(slot);
  }

  private create(signature: Signature, listed: boolean): Table | null {
    if (!signature.packed) return null;
    const table = new Table(signature.types, this.store.columns.byId);
    if (!listed) return (signature.unlistedTable = table);
    this.listed.push(signature);
    return (signature.table = table);
  }
}
