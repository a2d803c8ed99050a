import { checkName } from '../base/check';
import { type ClassMarker, nameOf, setName } from '../base/class-data';
import { setOwn } from '../base/collections';
import type { ErrorBoundary } from '../base/error-boundary';
import type { Scene } from '../upward';
import type { ServiceContainer } from '../services/service-container';
import type { ServiceId } from '../services/service-key';
import type { CommandBuffer } from './command-buffer';
import type { ComponentType } from './component';
import type { Instances, Query } from './query';

/** The parts of a frame, in their order. */
export const Phase = {
  EarlyUpdate: 0,
  FixedUpdate: 1,
  Update: 2,
  LateUpdate: 3,
  Render: 4,
  EndOfFrame: 5,
} as const;
export type Phase = (typeof Phase)[keyof typeof Phase];

/** Starting values that `@ECSSystem` gives to every instance. */
export interface SystemOptions {
  updateOrder?: number;
  enabled?: boolean;
}

/** Logic that runs each frame. */
export abstract class System {
  /** When `update` runs. In `Phase.FixedUpdate` it runs once for each fixed step. */
  readonly phase: Phase = Phase.Update;
  /** Within a phase, lower values run first. Ties go by the order of adding. */
  priority = 0;
  /** While false, it is not updated. The error boundary clears this after repeated errors. */
  enabled = true;
  /** While true, `update` and `lateUpdate` get real time, and go on while the engine is paused. Fixed steps do not. */
  whilePaused = false;
  /** The scene that it is in. It is null before the system is added and after it is removed. */
  readonly scene = null as unknown as Scene;

  constructor() {
    const options = (this.constructor as { $options?: SystemOptions }).$options;
    this.priority = options?.updateOrder ?? 0;
    this.enabled = options?.enabled ?? true;
  }

  /** Another spelling of `priority`. */
  get updateOrder(): number {
    return this.priority;
  }
  set updateOrder(order: number) {
    this.priority = order;
  }

  /** The name given to `@ECSSystem`, or else that of the class. */
  get systemName(): string {
    return nameOf(this.constructor);
  }

  /** Called first when a scene takes the system, with that scene's services. */
  onRegister?(context: ServiceContainer): void;

  /** Called each frame. */
  update?(dt: number): void;

  /** Called for each fixed step, whatever the phase. */
  fixedUpdate?(dt: number): void;

  /** Called each frame at its place in `Phase.LateUpdate`, whatever the phase. */
  lateUpdate?(dt: number): void;

  /** Called when an exact save has been loaded, and the marked fields are set. */
  onDeserialized?(): void;

  /** Called after `onRegister`. */
  protected onAddedToScene(): void {}

  /** Called after `onAddedToScene`, before the first `onAdded`. */
  protected onInitialize(): void {}

  /** Called last, when the system is removed or its scene ends. */
  protected onDestroy(): void {}

  /** Changes to make after this frame's systems have run. Direct changes are safe too. */
  protected get commands(): CommandBuffer {
    return this.$scene.commands;
  }

  /** A service of the scene, its world or the engine. Repeated calls are served from a cache. */
  use<T>(id: ServiceId<T>): T {
    return this.$scene.use(id);
  }

  /** The same as `scene.query`. */
  protected query<Types extends ComponentType[]>(...types: Types): Query<Instances<Types>> {
    return this.$scene.$queries.byTypes(types) as unknown as Query<Instances<Types>>;
  }

  /** @internal */
  get $scene(): Scene {
    if (this.scene !== null) return this.scene;
    throw new Error(
      `System ${this.systemName} is in no scene. Use this from onInitialize on, not in the constructor.`,
    );
  }

  /** @internal */
  $attach(): void {
    this.onRegister?.(this.scene.services);
    this.onAddedToScene();
    this.onInitialize();
  }

  /** @internal */
  $detach(): void {
    this.onDestroy();
  }

  /** @internal */
  $fail(error: unknown, { errors }: { errors: ErrorBoundary }): void {
    if (errors.report(error, `System ${this.systemName}`, this)) this.enabled = false;
  }
}

/** Names a system class for errors and the inspector. The name survives minification. */
export function ECSSystem(name: string, options?: SystemOptions): ClassMarker<System> {
  checkName('The name given to @ECSSystem', name);
  return (type) => {
    setName(type, name);
    if (options) setOwn(type, '$options', options, false);
    return type;
  };
}
