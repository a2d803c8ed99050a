/** Reads a recording through once, so that one which is damaged or past a limit is refused before any of it is played. */
import { checkInteger, checkName, checkNumber, show } from '../base/check';
import { expectKind, expectNumbers } from '../saves/read-value';
import { type Columns, type Header, Op, type Start } from './format';
import { checkEvent, type Game } from './game';
import { readAnswer } from './outside';
import { type InputEvent, TapeReader } from './read-tape';

/** What a recording from someone else may hold. */
export interface ReplayLimits {
  /** The most frames; a million by default. */
  maxFrames?: number;
  /** The longest frame, in seconds. By default any. */
  maxDeltaTime?: number;
  /** Says whether a value from outside is believed, by returning true at once. Its name is that given to `fromOutside`, or like `storage.load KEY`. */
  allow?(name: string, value: unknown): boolean;
}

const MAX_BETWEEN_FRAMES = 10_000;
const MAX_CODES = 1000;
const MAX_FINGERS = 64;

function checkStart({ frame, surface, facts, answers, checkpoint }: Start): void {
  checkInteger('its first frame', frame, 0);
  for (const side of surface === null ? [] : expectNumbers('its screen', surface, 2))
    checkNumber('a side of the screen', side, 1e-3, 1e6);
  for (const [, values] of expectKind('its facts', facts, 'array')) expectNumbers('a fact', values);
  expectKind('its answers', answers, 'array');
  if (checkpoint === null) return;
  const { scene, keys, pointers } = expectKind('its checkpoint', checkpoint, 'object');
  expectKind('its scene', scene, 'string');
  checkInteger('the number of its keys', expectKind('its keys', keys, 'array').length, 0, MAX_CODES);
  checkInteger(
    'the number of its fingers',
    expectKind('its pointers', pointers, 'array').length,
    0,
    MAX_FINGERS,
  );
}

/** Each key that is known and each finger that is down costs time in every frame. */
class Hands {
  private readonly codes = new Set<string>();
  private readonly fingers = new Set<number>();

  take(input: InputEvent): void {
    const { codes, fingers } = this;
    if (input.kind === 'release') fingers.clear();
    else if (input.kind === 'key') codes.add(checkName('a key code', input.code));
    else if (input.phase === 'down') fingers.add(input.id);
    else if (input.phase !== 'move') fingers.delete(input.id);
    if (codes.size > MAX_CODES || fingers.size > MAX_FINGERS)
      throw new Error(`it has over ${MAX_CODES} different keys, or over ${MAX_FINGERS} fingers at once`);
  }
}

/** @internal Gives the number of its frames, and their seconds. */
export function survey(
  game: Game,
  { seed, start }: Header,
  tapes: readonly Columns[],
  { maxFrames = 1e6, maxDeltaTime = Infinity, allow }: ReplayLimits,
): { frames: number; seconds: number } {
  expectKind('its seed', seed, 'number');
  checkStart(expectKind('its start', start, 'object'));
  const checkAnswer = ([name, text]: [string, string]): void => {
    const value = expectKind('an answer', text, 'string')[0] === 'e' ? undefined : readAnswer(text);
    if (allow && allow(name, value) !== true) throw new Error(`its value of ${show(name)} is not allowed`);
  };
  start.answers.forEach(checkAnswer);
  const reader = new TapeReader(tapes);
  const hands = new Hands();
  let [frames, seconds, events, between] = [0, 0, 0, 0];
  for (let step = reader.next(); step !== null; step = reader.next()) {
    const { op, dt, input, event, answers } = step;
    answers?.forEach(checkAnswer);
    if (input) hands.take(input);
    if (event) {
      checkEvent(game, event[0]);
      checkAnswer(event);
    }
    // These run the game's code, as a frame does.
    if (op === Op.Hide || op === Op.Show || op === Op.Emit) events++;
    if (dt !== undefined) {
      if (dt > maxDeltaTime) throw new Error(`a frame takes ${dt} s, and the limit is ${maxDeltaTime}`);
      [frames, seconds, between] = [frames + 1, seconds + dt, 0];
    } else if (++between > MAX_BETWEEN_FRAMES)
      throw new Error(`it has over ${MAX_BETWEEN_FRAMES} steps between two frames`);
    if (frames > maxFrames || events > maxFrames)
      throw new Error(`it is longer than the limit of ${maxFrames} frames`);
  }
  return { frames, seconds };
}
