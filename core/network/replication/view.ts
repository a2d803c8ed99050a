import { Writer } from '../protocol/bytes';
import { Part, PART_RANGE, TURN_STEPS } from '../protocol/server-messages';
import { writeValue } from '../protocol/values';
import type { Known, Ledger } from './ledger';

/** @internal Who a snapshot is for. */
export interface Viewer {
  /** Whose private fields it gets; 0 for nobody's. */
  readonly clientId: number;
  /** Null for everything. `shown` says whether it has the entity now. */
  readonly admits: ((known: Known, shown: boolean) => boolean) | null;
  /** Those of the ledger's entities that `admits` need be asked about, in their order; by default all. */
  readonly candidates?: readonly Known[];
}

/** What has been sent of one entity. */
class Sent {
  prefab: string | null = null;
  ownerId = 0;
  x = 0;
  y = 0;
  turn = 0;
  jumps: number;

  constructor(readonly known: Known) {
    this.jumps = known.jumps;
  }
}

/** A list of a message, which is written before its length is known. */
class List extends Writer {
  count = 0;

  item(): this {
    this.count++;
    return this;
  }

  moveTo(writer: Writer): void {
    writer.uint(this.count);
    if (this.count > 0) writer.append(this.view());
    this.count = this.length = 0;
  }
}

/** @internal The buffers that the views of a room write with, in turn. */
export class Draft {
  readonly removed = new List();
  readonly described = new List();
  readonly fields = new List();
  readonly changes = new Writer();
  readonly body = new Writer();
  lastId = 0;
}

/**
 * @internal What a client has been told of a ledger. It writes the difference from now, however many rounds have passed,
 * so a slow client can skip some. Clients that are told the same can share one.
 */
export class View {
  /** In the order of their ids. */
  private sent: Sent[] = [];
  private spare: Sent[] = [];
  private names = 0;
  private round = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly protocol: number,
    private readonly draft = new Draft(),
  ) {}

  clone(): View {
    const copy = new View(this.ledger, this.protocol, this.draft);
    copy.sent = this.sent.map((sent) => Object.assign(new Sent(sent.known), sent));
    copy.names = this.names;
    copy.round = this.round;
    return copy;
  }

  has({ netId }: Known): boolean {
    const { sent } = this;
    let [low, high] = [0, sent.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sent[middle].known.netId < netId) low = middle + 1;
      else high = middle;
    }
    return sent[low]?.known.netId === netId;
  }

  /** The body of a snapshot, which is valid until a view with the same draft writes again. */
  write(viewer: Viewer): Uint8Array {
    const { sent: old, spare: next, draft } = this;
    const { fieldNames, round } = this.ledger;
    const { admits, candidates: all = this.ledger.all } = viewer;
    let at = 0;
    let count = 0;
    for (let i = 0; i < all.length; i++) {
      const known = all[i];
      while (at < old.length && old[at].known.netId < known.netId) this.remove(old[at++], viewer);
      const sent = at < old.length && old[at].known === known ? old[at++] : null;
      if (!known.present || (admits !== null && !admits(known, sent !== null))) {
        if (sent !== null) this.remove(sent, viewer);
        continue;
      }
      next[count++] = sent ?? new Sent(known);
      if (sent === null || known.changedAt > this.round) this.update(next[count - 1], viewer);
    }
    while (at < old.length) this.remove(old[at++], viewer);
    next.length = count;
    this.sent = next;
    this.spare = old;
    this.round = round;

    const body = draft.body.reset().uint(fieldNames.length - this.names);
    for (; this.names < fieldNames.length; this.names++)
      body.text(fieldNames[this.names].component).text(fieldNames[this.names].field);
    draft.removed.moveTo(body);
    draft.described.moveTo(body);
    body.append(draft.changes.view());
    draft.changes.length = draft.lastId = 0;
    return body.view();
  }

  private remove(sent: Sent, { admits }: Viewer): void {
    const { known } = sent;
    this.draft.removed.item().uint(known.netId);
    // A client of protocol 1 removes first, and would not know the entity that moved.
    if (known.present || this.protocol === 1) return;
    // In rounds that were skipped, it may have been hidden.
    if (admits === null || (known.changedAt === this.round + 1 && admits(known, true)))
      this.writeChange(sent);
  }

  private update(sent: Sent, { clientId }: Viewer): void {
    const { known } = sent;
    const { described, fields } = this.draft;
    const isNew = sent.prefab === null;
    const owned = clientId !== 0 && !isNew && sent.ownerId === clientId;
    const owns = clientId !== 0 && known.ownerId === clientId;
    if (sent.prefab !== known.prefab || sent.ownerId !== known.ownerId) {
      described.item().uint(known.netId).uint(known.ownerId).text(known.prefab!);
      sent.prefab = known.prefab;
      sent.ownerId = known.ownerId;
    }
    if (isNew || known.fieldsChangedAt > this.round || owned !== owns) {
      known.fields.forEach(({ value, ownerOnly, changedAt }, id) => {
        const [had, gets] = ownerOnly ? [owned, owns] : [!isNew, true];
        if (gets ? (had ? changedAt > this.round : value !== undefined) : had && this.protocol > 1)
          writeValue(fields.item().uint(id), gets ? value : undefined, this.protocol);
      });
    }
    this.writeChange(sent);
  }

  private writeChange(sent: Sent): void {
    const { known } = sent;
    const { draft } = this;
    const { changes, fields } = draft;
    const dx = known.x - sent.x;
    const dy = known.y - sent.y;
    const turn = (known.turn - sent.turn) & (TURN_STEPS - 1);
    const parts =
      (dx && Part.X) |
      (dy && Part.Y) |
      (turn && Part.Rotation) |
      (known.jumps === sent.jumps ? 0 : Part.Jump) |
      (fields.count && Part.Fields);
    if (parts === 0) return;
    sent.x = known.x;
    sent.y = known.y;
    sent.turn = known.turn;
    sent.jumps = known.jumps;
    changes.uint((known.netId - draft.lastId - 1) * PART_RANGE + parts);
    draft.lastId = known.netId;
    if (dx !== 0) changes.int(dx);
    if (dy !== 0) changes.int(dy);
    if (turn !== 0) changes.uint(turn);
    if (fields.count > 0) fields.moveTo(changes);
  }
}
