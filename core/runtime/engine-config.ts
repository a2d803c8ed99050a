import { checkInteger, checkPositive } from '../base/check';
import type { SocketFactory } from '../base/socket';

/** How the design resolution meets a screen of another shape: all of it shown, or all the screen filled. */
export type Fit = 'contain' | 'cover';

/** The size that the game is laid out for, in pixels. */
export interface DesignResolution {
  width: number;
  height: number;
  /** `contain` by default. */
  fit?: Fit;
}

/** Settings of the stream to `keel-ecs inspect`. */
export interface DebugConfig {
  enabled: boolean;
  websocketUrl: string;
  /** How to connect. By default, with the platform's own `WebSocket`. */
  socket?: SocketFactory;
  /** True by default. */
  autoReconnect?: boolean;
  /** The most messages a second; 30 by default. */
  debugFrameRate?: number;
  /** What to send; everything by default. */
  channels?: Partial<Record<'entities' | 'systems' | 'performance' | 'components' | 'scenes', boolean>>;
}

/** Settings of an engine. */
export interface EngineConfig {
  /** Times the systems, logs at debug level and puts the inspector on `globalThis.__keel__`. */
  debug?: boolean;
  debugConfig?: DebugConfig;
  /** The seed of all randomness. A random one by default. */
  seed?: number;
  /** The length of a fixed step, in seconds; 1/60 by default. */
  fixedDeltaTime?: number;
  /** The most fixed steps in one frame; 5 by default. Time beyond that is dropped. */
  maxFixedSteps?: number;
  /** Lists of entities keep the order of joining when one leaves, in every scene. False by default. */
  stableOrder?: boolean;
  /** By default the host's own size. */
  design?: DesignResolution;
}

/** Another name for `EngineConfig`. */
export type ICoreConfig = EngineConfig;

/** An engine's settings, with the defaults filled in. */
export type ResolvedConfig = Readonly<
  EngineConfig & { debug: boolean; fixedDeltaTime: number; maxFixedSteps: number }
>;

/** @internal */
export function resolveConfig(given: EngineConfig | boolean): ResolvedConfig {
  const config = typeof given === 'boolean' ? { debug: given } : given;
  return {
    ...config,
    debug: config.debug ?? false,
    fixedDeltaTime: checkPositive('fixedDeltaTime', config.fixedDeltaTime ?? 1 / 60),
    maxFixedSteps: checkInteger('maxFixedSteps', config.maxFixedSteps ?? 5, 1, 1000),
  };
}
