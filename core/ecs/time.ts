import { checkNumber } from '../base/check';

/** The times of one engine, world or lone scene, in seconds. */
export interface TimeState {
  /** The length of this frame, times `timeScale`. */
  readonly deltaTime: number;
  readonly unscaledDeltaTime: number;
  /** The sum of every `deltaTime` so far. */
  readonly totalTime: number;
  readonly unscaledTotalTime: number;
  /** How many frames have begun. */
  readonly frameCount: number;
  /** 1 is normal speed, 0 a standstill in which the systems still run. */
  timeScale: number;
}

/** @internal */
export class Clock implements TimeState {
  deltaTime = 0;
  unscaledDeltaTime = 0;
  totalTime = 0;
  unscaledTotalTime = 0;
  frameCount = 0;
  private scale = 1;

  get timeScale(): number {
    return this.scale;
  }
  set timeScale(scale: number) {
    this.scale = checkNumber('timeScale', scale, 0);
  }

  tick(dt: number): void {
    this.unscaledDeltaTime = dt;
    this.deltaTime = dt * this.scale;
    this.unscaledTotalTime += dt;
    this.totalTime += this.deltaTime;
    this.frameCount++;
    if (this === shown) show(this);
  }
}

let shown = new Clock();
/** The clocks that `Time` may show between one engine of `Core` and the next, which nothing will advance. */
let idle = [shown];
let strayScale = false;
/** The clock that `Time` shows between updates. */
let resting: Clock | null = null;
/** The clocks being updated, outermost first. It keeps its length, since an array that empties gives its room away. */
const running: (Clock | null)[] = [];
let depth = 0;

// Plain fields, copied in once a frame: without a JIT, a getter would cost a call for each entity.
class Display implements TimeState {
  deltaTime = 0;
  unscaledDeltaTime = 0;
  totalTime = 0;
  unscaledTotalTime = 0;
  frameCount = 0;

  get timeScale(): number {
    return shown.timeScale;
  }
  set timeScale(scale: number) {
    shown.timeScale = scale;
    if (depth === 0 && idle.indexOf(shown) >= 0) strayScale = scale !== 1;
  }
}

const display = new Display();

/** The clock of whatever is being updated; between updates, that of `Core`. */
export const Time: TimeState = display;

function show(clock: Clock): void {
  shown = clock;
  display.deltaTime = clock.deltaTime;
  display.unscaledDeltaTime = clock.unscaledDeltaTime;
  display.totalTime = clock.totalTime;
  display.unscaledTotalTime = clock.unscaledTotalTime;
  display.frameCount = clock.frameCount;
}

/** @internal Has `Time` show this as the length of the frame. With no argument, it shows its clock's again. */
export function showDelta(dt?: number): void {
  show(shown);
  if (dt !== undefined) display.deltaTime = display.unscaledDeltaTime = dt;
}

/** @internal */
export function enterClock(clock: Clock): void {
  running[depth++] = clock;
  show(clock);
}

/** @internal */
export function leaveClock(): void {
  running[--depth] = null;
  show(depth > 0 ? running[depth - 1]! : (resting ?? shown));
}

/** @internal */
export function setRestingClock(clock: Clock | null): void {
  idle = [new Clock(), resting ?? new Clock()];
  strayScale = false;
  resting = clock;
  if (depth === 0) show(clock ?? idle[0]);
}

/** @internal Whether `Time.timeScale` was set while it belonged to no engine, world or scene. */
export function hasStrayTimeScale(): boolean {
  return strayScale;
}

/** @internal */
export function checkDelta(dt: number): number {
  return checkNumber('The time step (dt, in seconds)', dt, 0);
}
