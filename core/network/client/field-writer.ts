import { createLogger } from '../../base/logger';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { errorsOf } from '../../runtime/seam';
import { readField, writeField } from '../field-values';
import { OWN_FIELDS } from '../protocol/server-messages';
import { sameValue, type SyncValue } from '../protocol/values';
import { syncClass, syncFieldsOf, syncNameOf } from '../sync';
import type { Remote, Replica } from './replica';

const logger = createLogger('Network');

/** @internal Puts the server's values into an entity's components, which it adds and removes as the server has. */
export class FieldWriter {
  private readonly unknown = new Set<string>();

  constructor(private readonly replica: Replica) {}

  /** Marks the fields that this side has changed, so that `assign` puts them back. */
  markChanged(remote: Remote, entity: Entity): void {
    remote.fields.forEach((_, id) => {
      const name = this.replica.names[id];
      const component = find(entity, name.component);
      const field = component && syncFieldsOf(component.constructor).find((each) => each.name === name.field);
      try {
        if (field && sameValue(readField(component, field, Number), this.valueOf(remote, id))) return;
      } catch {
        // What cannot be sent is not what was sent.
      }
      remote.stale.add(id);
    });
  }

  /** Assigns the stale fields. */
  assign(remote: Remote, entity: Entity): void {
    const made = new Map<string, Component>();
    const guard = (action: () => void): void =>
      errorsOf(entity.scene).guard(`Syncing ${entity.$label}`, action);
    remote.stale.forEach((id) => guard(() => entity.isDestroyed || this.assignOne(remote, entity, id, made)));
    remote.stale.clear();
    // Added last, so that hooks and systems find the server's values in them.
    made.forEach((component) => guard(() => void entity.add(component)));
  }

  private assignOne(remote: Remote, entity: Entity, id: number, made: Map<string, Component>): void {
    const { component: name, field } = this.replica.names[id];
    const value = this.valueOf(remote, id);
    const component = made.get(name) ?? find(entity, name);
    if (component !== undefined && value !== undefined) return writeField(component, field, value);
    if (value === undefined && component === undefined) return;
    if (value === undefined && !this.hasAny(remote, name)) return entity.removeComponent(component!);

    const type = syncClass(name);
    if (type === null) return this.warnOf(name);
    const fresh = new type();
    if (value !== undefined) {
      made.set(name, fresh);
      writeField(fresh, field, value);
    } else if (syncFieldsOf(type).some((each) => each.name === field)) {
      // A private field that is no longer this client's goes back to what a stranger has.
      (component as unknown as Record<string, unknown>)[field] = fresh[field as keyof Component];
    }
  }

  private hasAny(remote: Remote, component: string): boolean {
    return this.replica.names.some(
      (name, id) => name.component === component && remote.fields.get(id)?.value !== undefined,
    );
  }

  private valueOf(remote: Remote, id: number): SyncValue | undefined {
    return (
      (remote.isPredicted ? this.replica.own.get(OWN_FIELDS + id) : undefined) ?? remote.fields.get(id)?.value
    );
  }

  private warnOf(name: string): void {
    if (!this.unknown.has(name))
      logger.warn(`The server sends component ${name}, and no class with @sync fields has that name here.`);
    this.unknown.add(name);
  }
}

function find(entity: Entity, name: string): Component | undefined {
  return entity.components.find((each) => syncNameOf(each.constructor) === name);
}
