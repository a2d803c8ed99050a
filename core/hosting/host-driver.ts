/**
 * The life of a manager script, which is the same in every engine.
 *
 * At most one script drives `Core`. Engines disagree on whether the old scene's script is destroyed before the
 * new one wakes, or at all, so ownership never rests on that order: a script takes over as soon as the owner is
 * off the stage, and a script that is not the owner cannot end the game.
 */
import { checkPositive } from '../base/check';
import type { Host } from '../render/host';
import { Core } from '../runtime/core';
import type { Engine } from '../runtime/engine';
import type { EngineConfig } from '../runtime/engine-config';
import { LoggerKey } from '../runtime/keys';
import { ViewportKey } from '../render/viewport';
import type { Scene } from '../runtime/scene';
import { attachHost, type HostLink } from './attach-host';

/** Settings of a manager script. */
export interface ManagerSettings extends EngineConfig {
  /** The longest frame that the game sees, in seconds; 0.1 by default. */
  maxDeltaTime?: number;
  /** Makes every frame this long whatever the host says, for replays and tests. */
  frameTime?: number;
  /** Keep this script's node, and the game with it, when the host switches scene. */
  persistent?: boolean;
  /** The class of the scenes in which authored nodes become entities; by default that of the first. Null means none. */
  placedIn?: (abstract new (...args: never[]) => Scene) | null;
}

/** What a driver needs of its script. */
export interface DriverScript {
  settings(): ManagerSettings;
  createHost(): Host;
  /** Sets the game up and returns its first scene. */
  start(engine: Engine): Scene;
  /** Whether the script's node is in a running scene of the host. */
  isOnStage(): boolean;
  /** Makes the node outlive the host's scenes. */
  persist(): void;
}

/** @internal A game whose first scene has been made, and has yet to begin. */
export interface StartedGame {
  readonly engine: Engine;
  readonly host: Host;
  readonly settings: ManagerSettings;
  readonly scene: Scene;
}

/** @internal Set by authoring, which a game that has no generated script does not carry. */
export const gameWatch: { started?(game: StartedGame): void; woke?: ((node: object) => void) | null } = {};

let owner: HostDriver | null = null;

/** Runs `Core` on behalf of a host's lifecycle script. An adapter forwards the script's hooks to it. */
export class HostDriver {
  private game: {
    engine: Engine;
    link: HostLink;
    created: boolean;
    longest: number;
    frameTime?: number;
  } | null = null;
  private enabled = true;
  private warned = false;
  /** Set when its game failed to start or was ended from inside, so that it is not started over and over. */
  private finished = false;

  constructor(private readonly script: DriverScript) {}

  /** The engine that this script drives, or null while another does or the game has ended. */
  get engine(): Engine | null {
    return this.game === null || this.game.engine.isDestroyed ? null : this.game.engine;
  }

  /** Starts the game, unless another script that is on the stage runs one. */
  wake(): void {
    if (this.finished || owner === this) return;
    if (owner?.engine && owner.script.isOnStage()) return;
    owner?.stop();
    // The old game is in the middle of its frame, and ends when that does. The next tick tries again.
    if (Core.$ending) return;
    try {
      this.start();
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** Runs a frame of the host's length, in seconds. */
  tick(dt: number): void {
    if (owner !== this) this.wake();
    const { game } = this;
    if (game === null) return this.warn();
    if (game.engine.isDestroyed) return this.destroy();
    // A clock that jumps back, or has no last frame, is the host's slip and not the game's.
    game.engine.update(game.frameTime ?? (dt > 0 ? Math.min(dt, game.longest) : 0));
  }

  /** A script that is disabled gets no ticks, so it stops collecting input too. */
  setEnabled(enabled: boolean): void {
    this.enabled = enabled;
    this.game?.link.setListening(enabled);
  }

  /** Ends the game, if this script runs it. */
  destroy(): void {
    this.finished = true;
    this.stop();
  }

  private start(): void {
    const settings = this.script.settings();
    const longest = checkPositive('maxDeltaTime', settings.maxDeltaTime ?? 0.1);
    const frameTime =
      settings.frameTime === undefined ? undefined : checkPositive('frameTime', settings.frameTime);
    if (settings.persistent) this.script.persist();
    const host = this.script.createHost();
    // An engine that a boot script made, with its plugins and services, is used and outlives this script.
    const created = Core.Instance === null;
    const engine = Core.Instance ?? Core.create(settings);
    try {
      if (settings.design) engine.resolve(ViewportKey).setDesign(settings.design);
      this.game = { engine, link: attachHost(engine, host), created, longest, frameTime };
    } catch (error) {
      host.destroy();
      if (created) Core.destroy();
      throw error;
    }
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    owner = this;
    this.setEnabled(this.enabled);
    const scene = this.script.start(engine);
    gameWatch.started?.({ engine, host, settings, scene });
    engine.setScene(scene);
  }

  private stop(): void {
    const { game } = this;
    if (game === null) return;
    this.game = owner = gameWatch.woke = null;
    game.link.setListening(false);
    if (!game.created) game.engine.scenes.clear();
    else if (Core.Instance === game.engine) Core.destroy();
    game.link.detach();
  }

  private warn(): void {
    if (this.warned || this.finished || !owner?.engine) return;
    this.warned = true;
    // A persistent script meets its twin whenever the host returns to the first scene.
    const level = owner.script.settings().persistent ? 'debug' : 'warn';
    const logger = owner.engine.resolve(LoggerKey);
    logger[level]('Another ECSManager runs the game, so this one waits until that is gone.');
  }
}
