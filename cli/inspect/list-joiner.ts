import type { DebugFrame, EntityRow } from '../../core/debug/debug-stream';

/** The parts of one list may be as large together as one message may be. */
const MAX_BYTES = 2 ** 25;

/** Joins the parts of a game's list of entities, so that a page only ever gets whole lists. */
export class ListJoiner {
  private rows: EntityRow[] = [];
  private bytes = 0;

  /** The frame to show for one from the game. What is not a part of a list passes as it is. */
  pass(message: Buffer): Buffer {
    try {
      const { part, entities, ...frame } = JSON.parse(message.toString()) as DebugFrame;
      if (!part) return message;
      const whole = this.add(entities!, part, message.length);
      return Buffer.from(JSON.stringify({ ...frame, entities: whole }));
    } catch {
      // The page says so when something that is not a game is connected.
      this.drop();
      return message;
    }
  }

  /** Forgets the list that is under way. */
  drop(): void {
    this.rows = [];
    this.bytes = 0;
  }

  private add(rows: EntityRow[], [from, isLast]: [number, boolean], bytes: number): EntityRow[] | undefined {
    if (from === 0) this.drop();
    if (from !== this.rows.length || (this.bytes += bytes) > MAX_BYTES) return void this.drop();
    for (const row of rows) this.rows.push(row);
    if (!isLast) return undefined;
    const whole = this.rows.sort(([a], [b]) => a - b);
    this.drop();
    // A parent that was made or destroyed between two parts may be missing, and its children must still show.
    const ids = new Set(whole.map(([id]) => id));
    for (const row of whole) if (!ids.has(row[1])) row[1] = 0;
    return whole;
  }
}
