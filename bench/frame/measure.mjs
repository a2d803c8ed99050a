import { takeTurns } from '../turns.mjs';
import { CASES } from './cases.mjs';

const CHECKED_FRAMES = 100;

export async function measure(name, timed) {
  const games = [];
  for (const make of CASES[name]) games.push(await make());
  return takeTurns(games, CHECKED_FRAMES, timed);
}
