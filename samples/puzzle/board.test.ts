import fc from 'fast-check';
import { createTestEngine } from 'keel-ecs/testing';
import { RandomKey } from 'keel-ecs';
import { Board, cellBeside, CELLS, columnOf, COLUMNS } from './board';

const boardOf = (seed: number, kinds = 5) => new Board(kinds, createTestEngine({ seed }).resolve(RandomKey));
const forBoards = (check: (board: Board) => void) =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 4, max: 6 }), (seed, kinds) => check(boardOf(seed, kinds))),
    { seed: 1, numRuns: 40 },
  );
const column = (gems: number[], index: number, without: number[] = []) =>
  gems.filter((_, cell) => columnOf(cell) === index && !without.includes(cell));

/** The same rule by other means: runs of a digit in each line, written out. */
function runsIn(gems: number[]) {
  const rows = CELLS.filter((cell) => columnOf(cell) === 0).map((cell) => CELLS.slice(cell, cell + COLUMNS));
  const lines = [...rows, ...rows[0].map((index) => column(CELLS, index))];
  return new Set(
    lines.flatMap((line) =>
      Array.from(
        line
          .map((cell) => gems[cell])
          .join('')
          .matchAll(/(.)\1\1+/g),
      ).flatMap((run) => line.slice(run.index, run.index + run[0].length)),
    ),
  );
}

test('a seed gives its own board', () => {
  expect(boardOf(3).gems).toEqual(boardOf(3).gems);
  expect(boardOf(3).gems).not.toEqual(boardOf(4).gems);
});

test('a new board has no match, and a move between neighbours that makes one', () =>
  forBoards((board) => {
    expect(runsIn(board.gems).size).toBe(0);
    const [a, b] = board.findMove()!;
    expect([cellBeside(a, 1, 0), cellBeside(a, 0, 1)]).toContain(b);
    board.swap(a, b);
    expect(runsIn(board.gems).size).toBeGreaterThanOrEqual(3);
  }));

test('matches are the lines of three, and what is left of a column falls in order', () =>
  forBoards((board) => {
    for (let turn = 0, move; turn < 5 && (move = board.findMove()); turn++) {
      board.swap(...move);
      for (let cells; (cells = board.findMatches()).length > 0;) {
        expect(new Set(cells)).toEqual(runsIn(board.gems));
        const before = board.gems.slice();
        const falls = board.clear(cells);
        expect(falls.filter(({ from }) => from < 0)).toHaveLength(cells.length);
        expect(falls.filter(({ from, to }) => from >= 0 && before[from] !== board.gems[to])).toEqual([]);
        for (let index = 0; index < COLUMNS; index++) {
          const kept = column(before, index, cells);
          expect(column(board.gems, index).reverse().slice(0, kept.length)).toEqual(kept.reverse());
        }
      }
      expect(runsIn(board.gems).size).toBe(0);
    }
  }));

test('a board of diagonal stripes has no move', () => {
  const board = boardOf(1);
  for (const cell of CELLS) board.gems[cell] = cell % 5;
  expect(board.findMove()).toBeNull();
});
