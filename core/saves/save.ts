import { errorFrom, messageOf } from '../base/check';
import { type AnyClass, nameOf } from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import { Vec2 } from '../base/vec2';
import { Entity } from '../ecs/entity';
import { referenceFieldsOf } from '../ecs/entity-ref';
import { type EntityHandle, isValidHandle } from '../ecs/handle';
import { propertiesOf } from '../ecs/property';
import type { Scene } from '../upward';
import {
  FORMAT,
  MAX_NESTING,
  MAX_SIZE,
  type SavedEntity,
  type SavedObject,
  type SavedScene,
  TYPED_ARRAYS,
  VERSION,
} from './format';
import { saveParts } from './parts';
import { optionsOf, savedFieldsOf, SavedTypes } from './serializable';

/** A component that says so is left out, alone or with its entity and that one's descendants. */
type Unsaved = { $unsaved?(): 'self' | 'branch' | null };

function isSaved({ components, parent }: Entity): boolean {
  return (
    components.every((each) => (each as Unsaved).$unsaved?.() !== 'branch') &&
    (parent === null || isSaved(parent))
  );
}

class Writer {
  /** Where in the scene the writer is, for errors. */
  readonly path: string[] = [];
  private readonly types = new SavedTypes();
  private readonly indexes = new Map<Entity | null, number>();

  constructor(private readonly scene: Scene) {}

  write(): SavedScene {
    const entities = this.scene.entities.filter(isSaved);
    entities.forEach((entity, index) => this.indexes.set(entity, index));
    const saved: SavedScene = {
      format: FORMAT,
      version: VERSION,
      entities: entities.map((entity) => this.entity(entity)),
    };
    saveParts.forEach((part, name) => {
      this.path.splice(0, 1, `the part ${name}`);
      const data = part.save(this.scene);
      if (data !== undefined)
        setOwn((saved.parts ??= {}), name, { version: part.version, data: this.value(data, 0) });
    });
    return saved;
  }

  private entity(entity: Entity): SavedEntity {
    this.path.splice(0, 1, entity.$label);
    const tags = Array.from(entity.$extras?.tags ?? []);
    const children = entity.children
      .filter((child) => this.indexes.has(child))
      .map((child) => this.indexes.get(child)!);
    // A subclass of a saved class that is not itself declared gets an error rather than silence.
    const components = entity.components.filter(
      (component) => '$save' in component.constructor && !(component as Unsaved).$unsaved?.(),
    );
    return {
      name: entity.name,
      class: entity.constructor === Entity ? undefined : this.object(entity, 0),
      persistentId: entity.$extras?.persistentId ?? undefined,
      tag: entity.tag || undefined,
      tags: tags.length > 0 ? tags : undefined,
      enabled: entity.enabled && undefined,
      active: entity.active && undefined,
      persistent: entity.isPersistent || undefined,
      updateOrder: entity.updateOrder || undefined,
      children: children.length > 0 ? children : undefined,
      components: components.map((each) => this.object(each, 0)).sort((a, b) => (a.type < b.type ? -1 : 1)),
    } as SavedEntity;
  }

  private object(object: object, depth: number): SavedObject {
    const type = object.constructor as AnyClass;
    const id = this.types.idOf(type);
    const references = referenceFieldsOf(object);
    const data = {};
    for (const field of savedFieldsOf(type)) {
      const value = (object as Record<string, unknown>)[field];
      this.path.push(`${nameOf(type)}.${field}`);
      const isId =
        typeof value === 'number' &&
        (references.indexOf(field) >= 0 || propertiesOf(type).get(field)?.type === 'entityRef');
      setOwn(
        data,
        field,
        isId ? this.link('id', this.scene.findEntityById(value)) : this.value(value, depth),
      );
      this.path.pop();
    }
    return { type: id, version: optionsOf(type)!.version, data };
  }

  private link(kind: 'id' | 'entity' | 'handle', target: Entity | null): unknown {
    return { $: kind, v: this.indexes.get(target) ?? null };
  }

  private value(value: unknown, depth: number): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'number') {
      const handle = value as EntityHandle;
      if (isValidHandle(handle)) return this.link('handle', this.scene.findEntityByHandle(handle));
      return Object.is(value, -0)
        ? { $: 'number', v: '-0' }
        : isFinite(value)
          ? value
          : { $: 'number', v: `${value}` };
    }
    if (typeof value !== 'object') throw new Error(`a ${typeof value} cannot be saved`);
    if (depth >= MAX_NESTING)
      throw new Error(`it holds a cycle, or nests more than ${MAX_NESTING} levels deep`);
    if (value instanceof Entity) return this.link('entity', value);
    const list = (items: Iterable<unknown>): unknown[] =>
      Array.from(items, (item) => this.value(item, depth + 1));
    const pairs = (items: Iterable<unknown[]>): unknown[] => Array.from(items, list);
    if (value instanceof Vec2) return { $: 'Vec2', v: list([value.x, value.y]) };
    if (Array.isArray(value)) return list(value);

    const kind = Object.prototype.toString.call(value).slice(8, -1);
    if (kind === 'Map') return { $: kind, v: pairs(value as Map<unknown, unknown>) };
    if (kind === 'Set' || hasOwn(TYPED_ARRAYS, kind)) return { $: kind, v: list(value as Set<unknown>) };
    if (kind === 'Date') return { $: kind, v: list([(value as Date).getTime()]) };
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
      return { $: 'class', v: this.object(value, depth + 1) };
    }
    const entries = Object.keys(value).map((key) => [key, (value as Record<string, unknown>)[key]]);
    if (hasOwn(value, '$')) return { $: 'Object', v: pairs(entries) };
    const copy = {};
    for (const [key, item] of entries) setOwn(copy, key as string, this.value(item, depth + 1));
    return copy;
  }
}

/** @internal */
export function saveScene(scene: Scene): string {
  const writer = new Writer(scene);
  let text: string;
  try {
    text = JSON.stringify(writer.write());
  } catch (error) {
    throw errorFrom(error, `Cannot save ${writer.path.slice(0, 4).join(', ')}: ${messageOf(error)}.`);
  }
  if (text.length > MAX_SIZE)
    throw new RangeError(`Cannot save scene ${scene.name}: a save may be at most 64 MiB.`);
  return text;
}
