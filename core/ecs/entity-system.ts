import { show } from '../base/check';
import type { Visit } from '../base/error-boundary';
import { Logger } from '../base/logger';
import type { Component, ComponentType } from './component';
import type { Entity } from './entity';
import type { EntityList } from './entity-list';
import { Matcher } from './matcher';
import { Watcher } from './notices';
import { System } from './system';
import { Time } from './time';

/** A system over the entities that a `Matcher` describes. */
export abstract class EntitySystem extends System {
  /** Prints under the system's name. */
  protected logger = new Logger(this.systemName);
  /** @internal */
  $list: EntityList | null = null;
  /** @internal */
  $watcher: Watcher | null = null;
  /** @internal Whether this frame's `process` ran, so that `lateProcess` is owed. */
  $processed = false;
  /** @internal */
  $dt = 0;

  /** @param matcher Which entities it is about; all of them by default. */
  constructor(readonly matcher: Matcher = Matcher.empty()) {
    super();
    if (!(matcher instanceof Matcher)) {
      throw new TypeError(
        `System ${this.systemName} needs a Matcher, such as Matcher.all(A, B), not ${show(matcher)}.`,
      );
    }
  }

  /** The matching entities now. The array does not change afterwards. */
  get entities(): readonly Entity[] {
    return this.$list?.read() ?? [];
  }

  /** Runs `onCheckProcessing`, `onBegin`, `process` and `onEnd`. */
  override update(dt = Time.deltaTime): void {
    const list = this.$list;
    this.$processed = list !== null && this.onCheckProcessing();
    if (!this.$processed) return;
    this.onBegin();
    this.$dt = dt;
    const entities = list!.lock();
    try {
      this.process(entities);
    } finally {
      list!.unlock(entities);
    }
    this.onEnd();
  }

  /** Runs `lateProcess`, if `process` ran in this frame. */
  override lateUpdate(_dt?: number): void {
    const list = this.$list;
    if (list === null || !this.$processed || this.lateProcess === EntitySystem.prototype.lateProcess) return;
    this.$processed = false;
    const entities = list.lock();
    try {
      this.lateProcess(entities);
    } finally {
      list.unlock(entities);
    }
  }

  /** Works on the matching entities. The array stays as it is for the call. By default, runs `processEntity`. */
  protected process(entities: readonly Entity[]): void {
    const list = this.$list;
    if (this.processEntity === undefined || list === null) return;
    const { version } = list;
    const dt = this.$dt;
    const { warden } = this.scene.$store.errors;
    if (warden !== null) {
      const visit = warden.shield(this.processEntity.bind(this) as Visit, 0);
      return entities.forEach((entity) => list.has(entity) && visit(entity, dt));
    }
    for (let i = 0; i < entities.length; i++) {
      if (list.version === version || list.has(entities[i])) this.processEntity(entities[i], dt);
    }
  }

  /** Works on one entity. It is not called for an entity that has left since the frame's list was taken. */
  protected processEntity?(entity: Entity, dt: number): void;

  /** Like `process`, after every system of the update phase. */
  protected lateProcess(_entities: readonly Entity[]): void {}

  /** Return false to skip this frame. */
  protected onCheckProcessing(): boolean {
    return true;
  }

  /** Called before `process`. */
  protected onBegin(): void {}

  /** Called after `process`. */
  protected onEnd(): void {}

  /** Called once each time that an entity comes to match. */
  protected onAdded(_entity: Entity): void {}

  /** Called once each time that an entity stops matching. The component that is going can still be read. */
  protected onRemoved(_entity: Entity): void {}

  /** The same as `entity.get(type)`. */
  protected requireComponent<T extends Component>(entity: Entity, type: ComponentType<T>): T {
    return entity.get(type);
  }

  /** @internal */
  override $attach(): void {
    const scene = this.scene;
    const list = (this.$list = scene.$queries.listFor(this.matcher.condition));
    super.$attach();
    const plain = EntitySystem.prototype;
    if (this.$list !== list || (this.onAdded === plain.onAdded && this.onRemoved === plain.onRemoved)) return;
    this.$watcher = new Watcher((entity, joined) => {
      try {
        if (joined) this.onAdded(entity);
        else this.onRemoved(entity);
      } catch (error) {
        this.$fail(error, scene.$store);
      }
    });
    scene.$queries.watch(list, this.$watcher);
  }

  /** @internal */
  override $detach(): void {
    if (this.$watcher !== null) this.scene.$queries.unwatch(this.$list!, this.$watcher);
    this.$watcher = this.$list = null;
    super.$detach();
  }
}
