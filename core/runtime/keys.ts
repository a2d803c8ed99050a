import type { ErrorBoundary } from '../base/error-boundary';
import { Logger } from '../base/logger';
import { Random } from '../base/random';
import type { EventsOf } from '../base/typed-events';
import type { Inspector } from '../debug/inspector';
import type { QueryCache } from '../ecs/query-cache';
import type { SystemScheduler } from '../ecs/system-scheduler';
import { providedKey, ServiceKey } from '../services/service-key';
import type { Engine, EngineEvents, GameEngineEvents } from './engine';
import type { GameLoop } from './game-loop';
import type { Scene } from './scene';
import type { SceneManager } from './scene-manager';

/** The engine itself. */
export const EngineKey = ServiceKey<Engine>('Engine');
/** The engine's events, which outlive scenes. */
export const EventBusKey: ServiceKey<EventsOf<EngineEvents, GameEngineEvents>> = ServiceKey('EventBus');
/** The engine's scene manager. */
export const SceneManagerKey = ServiceKey<SceneManager>('SceneManager');
/** The engine's error boundary. */
export const ErrorBoundaryKey = ServiceKey<ErrorBoundary>('ErrorBoundary');
/** The engine's frame statistics. */
export const GameLoopKey = ServiceKey<GameLoop>('GameLoop');
/** The engine's inspector. */
export const InspectorKey = ServiceKey<Inspector>('Inspector');
/** The engine's logger. */
export const LoggerKey = providedKey('Logger', 'engine', () => new Logger('Keel'));
/** The seeded random numbers of the world, or else of the engine. */
export const RandomKey = providedKey('Random', 'engine', () => new Random());

/** @internal */
export const SceneKey = ServiceKey<Scene>('Scene');

/** @internal A key for something that each scene has one of. The engine's container answers for the current scene. */
export function sceneKey<T>(name: string, create: (scene: Scene) => T): ServiceKey<T> {
  return providedKey(name, 'scene', (container) => create(container.resolve(SceneKey)));
}

/** The scene's queries. */
export const QueryCacheKey = sceneKey<QueryCache>('QueryCache', (scene) => scene.$queries);
/** The scene's systems. */
export const SystemSchedulerKey = sceneKey<SystemScheduler>('SystemScheduler', (scene) => scene.$systems);
