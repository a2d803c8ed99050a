/**
 * Where the packed components of one scene live: a table for each signature.
 *
 * A change to an entity only marks it. The values move in `arrange`, which never runs while a chunk is being
 * visited. So no loop sees its arrays shift or grow, and several changes to one entity cost one move. A component
 * keeps its values itself unless it is on an entity whose block has lanes for its type.
 */
import { type ComponentType, infoOf } from '../component';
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
  /** Grows when `listed` is put in another order. */
  era = 0;
  /** How many rows are marked. */
  markCount = 0;
  /** The values of the bare entities that are in no table yet, each from its `$slot` on. */
  readonly staged: number[] = [];
  stagedCount = 0;
  private readonly marked: number[] = [];
  /** By row: the `round` in which it was last marked, so that no mark has to be cleared. */
  private readonly markedIn: number[] = [];
  private round = 1;
  /** Whether every marked row is one that an entity left, so that nobody needs a place. */
  private onlyLeft = true;
  /** The tables that have had a slot freed. */
  private readonly holed: Table[] = [];
  private holedCount = 0;

  constructor(private readonly store: Store) {}

  chunksFor(types: readonly ComponentType[], condition: Condition): Chunks {
    return new Chunks(this, types, condition);
  }

  /** The types and the entities of each table that is visited, in the order of the visits. */
  order(): [ComponentType[], readonly Entity[]][] {
    this.arrange();
    return this.listed.map(({ types, table }) => [types.map(({ type }) => type!), table!.entities]);
  }

  /** The reverse of `order`. Any other table comes last, or goes if it is empty. */
  reorder(wanted: readonly [ComponentType[], readonly Entity[]][]): void {
    const { listed } = this;
    this.arrange();
    const first = wanted.map(([types, entities]) => {
      const signature = this.store.graph.of(types.map(infoOf).sort((a, b) => a.id - b.id));
      (signature.table ?? this.create(signature, true))?.reorder(entities);
      return signature;
    });
    for (const signature of listed)
      if (first.indexOf(signature) < 0 && signature.table!.entities.length === 0) signature.table = null;
    listed.splice(
      0,
      listed.length,
      ...Array.from(new Set(first.concat(listed))).filter(({ table }) => table),
    );
    this.era++;
  }

  /** Notes that the entity in this row may belong in another table. */
  mark(row: number): void {
    const { markedIn, round } = this;
    this.onlyLeft = false;
    if (row >= markedIn.length) this.reach(row);
    else if (markedIn[row] === round) return;
    markedIn[row] = round;
    this.marked[this.markCount++] = row;
  }

  /** An entity that is in a table has been destroyed, or is moving to another scene. */
  vacate(entity: Entity): void {
    const table = entity.$block as Table;
    const row = entity.$index;
    this.leave(table, entity.$slot, row);
    if (entity.$flags & DESTROYED) return table.bury(entity);
    for (const { id } of entity.$signature.types)
      table.release(entity.$columns.byId[id][row]!, id, entity.$slot);
    entity.$block = null;
  }

  /** Frees a slot and marks the row that had it, so that `arrange` is due. */
  leave(table: Table, slot: number, row: number): void {
    const { marked, markedIn, round } = this;
    const { holes, holeCount } = table;
    if (markedIn[row] !== round) {
      marked[this.markCount++] = row;
      markedIn[row] = round;
    }
    if (holeCount === 0) this.holed[this.holedCount++] = table;
    table.holeCount = holeCount + 1;
    holes[holeCount] = slot;
  }

  /** Puts each marked entity in its table, and makes the tables dense. */
  arrange(): void {
    if (this.visits > 0) return;
    const { marked, holed } = this;
    const markCount = this.onlyLeft ? 0 : this.markCount;
    const { rows } = this.store;
    for (let i = 0; i < markCount;) {
      const entity = rows[marked[i]];
      if (entity === null) i++;
      else if (entity.$block === null && entity.$columns.bare !== null)
        i = entity.$columns.bare.admit(this.tableFor(entity)!, marked, i, markCount);
      else this.place(entity, marked[i++]);
    }
    this.markCount = this.stagedCount = 0;
    this.round++;
    this.onlyLeft = true;
    while (this.holedCount > 0) holed[--this.holedCount].close();
  }

  private place(entity: Entity, row: number): void {
    const from = entity.$block as Table | null;
    const to = this.tableFor(entity);
    if (to === from) return to?.refresh(entity);
    if (from !== null) this.leave(from, entity.$slot, row);
    if (to !== null) to.admit(entity, from);
    else entity.$block = null;
  }

  /** `marked` grows here too, since a write that may have to grow its array is slower even when it need not. */
  private reach(row: number): void {
    while (this.markedIn.length <= row) {
      this.markedIn.push(0);
      this.marked.push(0);
    }
  }

  private tableFor({ $flags: flags, $signature: signature }: Entity): Table | null {
    const listed = (flags & LISTED) !== 0;
    return (listed ? signature.table : signature.unlistedTable) ?? this.create(signature, listed);
  }

  private create(signature: Signature, listed: boolean): Table | null {
    if (!signature.packed) return null;
    const table = new Table(signature.types, this.store.columns.byId);
    if (!listed) return (signature.unlistedTable = table);
    this.listed.push(signature);
    return (signature.table = table);
  }
}
