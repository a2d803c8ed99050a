export interface Level {
  /** From 0. */
  index: number;
  kinds: number;
  moves: number;
  goal: number;
}

export const LEVELS: Level[] = Array.from({ length: 60 }, (_, index) => ({
  index,
  kinds: index < 20 ? 5 : 6,
  moves: 10 + Math.floor(index / 3),
  goal: 400 + 50 * Math.floor(index / 3),
}));

/** `chain` is 1 for the player's own match, and one more for each that follows from it. */
export const pointsFor = (gems: number, chain: number): number => 10 * gems * chain;

/** A win has one star, and another for each fifth of the moves that is left, up to three. */
export const starsFor = (level: Level, movesLeft: number): number =>
  Math.min(3, 1 + Math.floor((5 * movesLeft) / level.moves));
