/**
 * Where the packed components of one scene live: a table for each signature.
 *
 * A change to an entity only marks it. The values move in `arrange`, which never runs while a chunk is being
 * visited. So no loop sees its arrays shift or grow, and several changes to one entity cost one move. Until then
 * a new component keeps its values itself, as does one that has been removed.
 */
import { grown } from '../../base/collections';
import type { Component, ComponentType } from '../component';
import type { Entity } from '../entity';
import { LISTED } from '../entity-state';
import type { Condition } from '../matcher';
import type { Store } from '../store';
import { Chunks } from './chunks';
import type { Lane, PackedState } from './fields';
import { Table } from './table';

/** @internal */
export class Tables {
  /** The tables of the entities that are switched on, oldest first. */
  readonly listed: Table[] = [];
  /** How many calls of `eachChunk` are under way. */
  visits = 0;
  /** How many rows are marked. */
  markCount = 0;
  private readonly marked: number[] = [];
  /** By row: whether it is marked, and its table. */
  private isMarked = new Uint8Array(0);
  private readonly homes: (Table | null)[] = [];
  /** The tables that have had a slot freed. */
  private readonly holed: Table[] = [];
  private holedCount = 0;

  constructor(private readonly store: Store) {}

  chunksFor(types: readonly ComponentType[], condition: Condition): Chunks {
    return new Chunks(this, types, condition);
  }

  /** Notes that the entity in this row may belong in another table. */
  mark(row: number): void {
    if (row >= this.isMarked.length) {
      this.isMarked = grown(this.isMarked, row + 1);
      while (this.homes.length < this.isMarked.length) this.homes.push(null);
    }
    if (this.isMarked[row] === 1) return;
    this.isMarked[row] = 1;
    this.marked[this.markCount++] = row;
  }

  /** Hands a packed component its values. */
  release(component: Component, slot: number): void {
    const lanes = (component as unknown as PackedState).$data;
    if (typeof lanes[0] === 'number') return;
    const values = lanes.slice() as number[];
    for (let i = 0; i < values.length; i++) values[i] = (lanes[i] as Lane)[slot];
    (component as unknown as PackedState).$data = values;
  }

  /** The entity is leaving the scene, with its components. */
  vacate(entity: Entity): void {
    const row = entity.$index;
    const home = row < this.homes.length ? this.homes[row] : null;
    if (home === null) return;
    const { types } = entity.$signature;
    const { columns } = this.store;
    for (let i = 0; i < types.length; i++)
      if (types[i].layout !== null) this.release(columns[types[i].id][row]!, entity.$slot);
    this.free(home, entity.$slot);
    this.homes[row] = null;
    this.mark(row);
  }

  /** Puts each marked entity in its table, and makes the tables dense. */
  arrange(): void {
    if (this.visits > 0) return;
    const { marked, isMarked, homes, holed } = this;
    const { rows } = this.store;
    for (let i = 0, count = this.markCount; i < count; i++) {
      const row = marked[i];
      const entity = rows[row];
      isMarked[row] = 0;
      if (entity === null) continue;
      const from = homes[row];
      const to = this.tableFor(entity);
      if (from !== null && from !== to) this.free(from, entity.$slot);
      homes[row] = to;
      if (to !== null) to.fill(entity, to === from ? entity.$slot : to.take(entity));
    }
    this.markCount = 0;
    while (this.holedCount > 0) holed[--this.holedCount].close();
  }

  private free(table: Table, slot: number): void {
    if (table.holeCount === 0) this.holed[this.holedCount++] = table;
    table.free(slot);
  }

  private tableFor({ $signature: signature, $flags: flags }: Entity): Table | null {
    if (!signature.packed) return null;
    if ((flags & LISTED) === 0) return (signature.unlistedTable ??= new Table(signature, this.store.columns));
    if (signature.table === null)
      this.listed.push((signature.table = new Table(signature, this.store.columns)));
    return signature.table;
  }
}
