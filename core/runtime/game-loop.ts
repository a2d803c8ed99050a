import { removeFrom } from '../base/collections';

/** How fast the engine is being driven. */
export interface LoopStats {
  /** Frames a second, averaged over the last half second of dts. */
  readonly fps: number;
  /** How many times `update` has been called, paused or not. */
  readonly frames: number;
}

/** Built-in work that joins a frame. Stages with a negative order run before the game's own code. */
export interface Stage {
  readonly order: number;
  run(dt: number): void;
  /** Adds its figures to the debug data. */
  count?(counts: Record<string, number>): void;
  /** For an engine's stage: returns a function that puts back what it shows the game now. The rest of a paused frame needs that. */
  capture?(): () => void;
}

/** The places of the built-in stages, in a scene and in the engine. */
export const ORDER = {
  input: -3,
  nodes: -2,
  processes: -1,
  collision: 0.5,
  camera: 1,
  screenFollow: 2,
  particles: 3,
  render: 4,
  debug: 5,
};

/** @internal */
export class Stages {
  /** Replaced, never edited, since a stage may add another. */
  private list: Stage[] = [];

  constructor(private readonly onError: (error: unknown) => void) {}

  add(stage: Stage): void {
    const before = this.list.filter((other) => other.order <= stage.order);
    this.list = before.concat(stage, this.list.slice(before.length));
  }

  clear(): void {
    this.list = [];
  }

  remove(stage: Stage): void {
    this.list = this.list.slice();
    removeFrom(this.list, stage);
  }

  count(counts: Record<string, number>): void {
    for (const stage of this.list) stage.count?.(counts);
  }

  capture(): () => void {
    const restores = this.list.map((stage) => stage.capture?.());
    return () => restores.forEach((restore) => restore?.());
  }

  run(early: boolean, dt: number): void {
    const list = this.list;
    for (let i = 0; i < list.length; i++) {
      if (list[i].order < 0 !== early) continue;
      try {
        list[i].run(dt);
      } catch (error) {
        this.onError(error);
      }
    }
  }
}

/** Counts the engine's frames. The host, not Keel, owns the loop that makes them. */
export class GameLoop {
  private readonly counts = { fps: 0, frames: 0 };
  /** The live figures. */
  readonly stats: LoopStats = this.counts;
  private seconds = 0;
  private frames = 0;

  /** @internal */
  count(dt: number): void {
    this.counts.frames++;
    this.frames++;
    this.seconds += dt;
    if (this.seconds < 0.5) return;
    this.counts.fps = this.frames / this.seconds;
    this.seconds = this.frames = 0;
  }
}
