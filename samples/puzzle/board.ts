import type { Random } from 'keel-ecs';

export const COLUMNS = 7;
export const ROWS = 8;
/** Cells are numbered along the rows, from the top left. Those above the board are negative. */
export const CELLS = Array.from({ length: COLUMNS * ROWS }, (_, cell) => cell);

export const rowOf = (cell: number): number => Math.floor(cell / COLUMNS);
export const columnOf = (cell: number): number => cell - rowOf(cell) * COLUMNS;

/** The cell so many columns and rows away, or null if that is off the board. */
export function cellBeside(cell: number, right: number, down: number): number | null {
  const [column, row] = [columnOf(cell) + right, rowOf(cell) + down];
  return column >= 0 && column < COLUMNS && row >= 0 && row < ROWS ? row * COLUMNS + column : null;
}

const RIGHT_AND_DOWN = [
  [1, 0],
  [0, 1],
];

export interface Fall {
  /** Above the board for a new gem. */
  from: number;
  to: number;
}

/** The rules of the game, with no picture. */
export class Board {
  /** The kind of gem in each cell. */
  readonly gems: number[] = [];

  constructor(
    private readonly kinds: number,
    private readonly random: Random,
  ) {
    this.deal();
  }

  /** Fills the board anew, with no match and at least one move. */
  deal(): void {
    do {
      for (const cell of CELLS) {
        do this.gems[cell] = this.newGem();
        while (this.endsLine(cell));
      }
    } while (!this.findMove());
  }

  swap(a: number, b: number): void {
    [this.gems[a], this.gems[b]] = [this.gems[b], this.gems[a]];
  }

  /** The cells that are in a line of three or more of a kind. */
  findMatches(): number[] {
    const matched = new Set<number>();
    for (const cell of CELLS) {
      for (const [right, down] of RIGHT_AND_DOWN) {
        if (!this.isLine(cell, right, down)) continue;
        for (let step = 0; step < 3; step++) matched.add(cell + step * (right + down * COLUMNS));
      }
    }
    return Array.from(matched);
  }

  /** Two neighbours whose swap makes a match, or null. */
  findMove(): [number, number] | null {
    for (const cell of CELLS) {
      for (const [right, down] of RIGHT_AND_DOWN) {
        const other = cellBeside(cell, right, down);
        if (other === null) continue;
        this.swap(cell, other);
        const matches = this.findMatches().length > 0;
        this.swap(cell, other);
        if (matches) return [cell, other];
      }
    }
    return null;
  }

  /** Takes gems away and fills the gaps from above. In each column, the lowest fall comes first. */
  clear(cells: number[]): Fall[] {
    const falls: Fall[] = [];
    for (const bottom of CELLS.slice(-COLUMNS)) {
      for (let to = bottom, from = bottom; to >= 0; to -= COLUMNS, from -= COLUMNS) {
        while (cells.includes(from)) from -= COLUMNS;
        if (from === to) continue;
        this.gems[to] = from < 0 ? this.newGem() : this.gems[from];
        falls.push({ from, to });
      }
    }
    return falls;
  }

  private newGem(): number {
    return this.random.int(0, this.kinds - 1);
  }

  private endsLine(cell: number): boolean {
    return this.isLine(cell, -1, 0) || this.isLine(cell, 0, -1);
  }

  private isLine(cell: number, right: number, down: number): boolean {
    const end = cellBeside(cell, 2 * right, 2 * down);
    const kind = this.gems[cell];
    return end !== null && this.gems[end] === kind && this.gems[(cell + end) / 2] === kind;
  }
}
