import { checkInteger } from '../../core/base/check';
import { Core } from '../../core/runtime/core';
import type { Engine } from '../../core/runtime/engine';
import type { EngineConfig } from '../../core/runtime/engine-config';
import type { Scene } from '../../core/runtime/scene';
import { StorageKey } from '../../core/storage/game-storage';
import { FileStore } from './file-store';
import { Ticker } from './ticker';

/** Settings of a `NodeRunner`. */
export interface NodeRunnerOptions extends EngineConfig {
  /** Sets the game up and returns its first scene. */
  createScene?(engine: Engine): Scene;
  /** The engine to run. By default that of `Core`, which is created with these settings if there is none. */
  engine?: Engine;
  /** Frames a second; 60 by default. Every frame has the same dt. */
  tickRate?: number;
  /** The most frames run back to back after a stall; 5 by default. The rest are dropped. */
  maxCatchUp?: number;
  /** Whether SIGINT and SIGTERM stop it while it runs; true by default. */
  handleSignals?: boolean;
  /**
   * The file of `StorageKey`, made at the first save; null keeps saves in memory. By default `keel-storage.json` in
   * the working folder, unless an `engine` is given.
   */
  storageFile?: string | null;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** At full speed, the event loop gets a turn this often, in milliseconds. */
const SLICE = 8;

/** Runs a game and its worlds with no renderer, in real time or as fast as the machine can. */
export class NodeRunner {
  /** The engine that it runs. */
  readonly engine: Engine;
  /** The length of each frame, in seconds. */
  readonly dt: number;
  private readonly ticker: Ticker;
  private readonly handleSignals: boolean;
  private frameCount = 0;
  private run: { finished: Promise<void>; resolve(): void; reject(error: unknown): void } | null = null;

  constructor(options: NodeRunnerOptions = {}) {
    const { tickRate = 60, maxCatchUp = 5 } = options;
    this.ticker = new Ticker(tickRate, maxCatchUp, () => this.tick());
    this.dt = 1 / tickRate;
    this.handleSignals = options.handleSignals ?? true;
    this.engine = options.engine ?? Core.Instance ?? Core.create(options);
    const { storageFile = options.engine ? null : 'keel-storage.json' } = options;
    if (storageFile !== null) this.engine.resolve(StorageKey).fallback = new FileStore(storageFile);
    if (options.createScene) this.engine.setScene(options.createScene(this.engine));
  }

  /** How many frames it has run. */
  get frames(): number {
    return this.frameCount;
  }

  /** How many frames it gave up after stalls. */
  get droppedFrames(): number {
    return this.ticker.dropped;
  }

  /** Whether it has been started and not stopped. */
  get isRunning(): boolean {
    return this.run !== null;
  }

  /** Runs frames at once, without waiting and without yielding. It ends early if the game is destroyed. */
  step(frames = 1): void {
    checkInteger('The number of frames', frames, 0);
    this.engine.checkAlive();
    for (let i = 0; i < frames && !this.engine.isDestroyed; i++) {
      this.frameCount++;
      this.engine.update(this.dt);
      if (this.engine.worlds.worldCount > 0) this.engine.worlds.updateAll();
    }
  }

  /** Runs in real time, or with `fast` as fast as it can. Settles when it has stopped and the game has ended. */
  start({ fast = false }: { fast?: boolean } = {}): Promise<void> {
    if (this.run !== null) return this.run.finished;
    this.engine.checkAlive();
    let settle!: { resolve(): void; reject(error: unknown): void };
    const finished = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
    this.run = { finished, ...settle };
    if (this.handleSignals) for (const signal of SIGNALS) process.on(signal, this.stop);
    if (fast) setImmediate(this.sprint);
    else this.ticker.start();
    return finished;
  }

  /** Stops, and destroys the engine, so that scenes unload and services are disposed. */
  readonly stop = (): void => {
    const { run } = this;
    this.run = null;
    this.ticker.stop();
    for (const signal of SIGNALS) process.off(signal, this.stop);
    try {
      if (Core.Instance === this.engine) Core.destroy();
      else this.engine.destroy();
    } finally {
      run?.resolve();
    }
  };

  private readonly sprint = (): void => {
    const end = performance.now() + SLICE;
    while (this.run !== null && performance.now() < end) this.tick();
    if (this.run !== null) setImmediate(this.sprint);
  };

  private tick(): void {
    try {
      if (!this.engine.isDestroyed) this.step();
      if (this.engine.isDestroyed) this.stop();
    } catch (error) {
      this.run?.reject(error);
      this.stop();
    }
  }
}
