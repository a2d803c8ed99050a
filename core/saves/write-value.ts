import { type AnyClass, nameOf } from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import { Random } from '../base/random';
import { Vec2 } from '../base/vec2';
import { Component } from '../ecs/component';
import { Entity } from '../ecs/entity';
import { type EntityHandle, isValidHandle } from '../ecs/handle';
import type { Scene } from '../upward';
import { MAX_NESTING, type SavedData, type SavedObject, TYPED_ARRAYS } from './format';
import { isSaved } from './keeping';
import { isBuiltIn, optionsOf, SavedTypes, type Shape, shapeOf } from './serializable';

/** An asset's handle is only its key, so equal ones are written once. */
function assetKeyOf(value: object): string | null {
  const { kind, key } = value as { kind?: string; key?: string };
  return key && kind && isBuiltIn(value.constructor) ? `${kind}:${key}` : null;
}

/**
 * @internal Turns live values into saved ones. It cannot know of an object that it will meet again, so it notes such
 * ones in `repeated`, and a second writer that is given those puts them in `shared`.
 */
export class ValueWriter {
  /** Where in the scene the writer is, for errors: what it is writing, and then each class and field on the way. */
  readonly path: unknown[] = [];
  readonly types: [string, number][] = [];
  readonly shared: unknown[] = [];
  /** The place of each entity in the save. That of one which was left out is negative. */
  readonly indexes = new Map<Entity | null, number>();
  private readonly names = new SavedTypes();
  private readonly places = new Map<AnyClass, number>();
  private readonly references = new Map<unknown, object>();
  private readonly seen = new Set<object>();
  /** Those being written whose class is made from its fields, so that none of these can lead back to it. */
  private readonly unmade = new Set<object>();

  constructor(
    private readonly scene: Scene,
    private readonly isExact: boolean,
    readonly repeated = new Set<object>(),
    private readonly isSecond = false,
  ) {}

  object(object: object, depth: number): SavedObject {
    return [this.placeOf(object.constructor as AnyClass), this.fields(object, depth)];
  }

  fields(object: object, depth: number, shape: Shape = shapeOf(object.constructor as AnyClass)): SavedData {
    const { fields, usual, isId } = shape;
    const { path } = this;
    const data: SavedData = {};
    const at = path.push(object.constructor, '') - 1;
    for (let i = 0; i < fields.length; i++) {
      const value = (object as SavedData)[(path[at] = fields[i])];
      if (usual !== null && usual[i] !== undefined && this.isUsual(value, usual[i])) continue;
      data[fields[i]] = isId[i] && typeof value === 'number' ? this.id(value) : this.value(value, depth);
    }
    path.pop();
    path.pop();
    return data;
  }

  value(value: unknown, depth: number): unknown {
    if (typeof value === 'number') {
      const handle = value as EntityHandle;
      if (isValidHandle(handle)) return this.handle(handle);
      return Object.is(value, -0)
        ? { $: 'number', v: '-0' }
        : isFinite(value)
          ? value
          : { $: 'number', v: `${value}` };
    }
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { $: 'undefined' };
    if (typeof value !== 'object') throw new Error(`a ${typeof value} cannot be saved`);
    if (depth >= MAX_NESTING) throw new Error(`it nests more than ${MAX_NESTING} levels deep`);
    if (value instanceof Entity)
      return this.isExact && value.isDestroyed ? this.share(value, value, depth) : this.link('entity', value);
    if (value instanceof Component && value.entity !== null) return this.component(value);
    const asset = value instanceof Vec2 ? null : assetKeyOf(value);
    if (asset !== null || (this.isSecond && this.repeated.has(value)))
      return this.share(asset ?? value, value, depth);
    return this.isNew(value) ? this.contents(value, depth) : null;
  }

  private isNew(value: object): boolean {
    const { seen } = this;
    if (this.isSecond || seen.size < seen.add(value).size) return true;
    this.repeated.add(value);
    return false;
  }

  private isUsual(value: unknown, usual: unknown): boolean {
    if (typeof usual !== 'object' || usual === null) return Object.is(value, usual);
    if (!(usual instanceof Vec2)) return value === usual;
    const isEqual = value instanceof Vec2 && Object.is(value.x, usual.x) && Object.is(value.y, usual.y);
    return isEqual && this.isNew(value) && !(this.isSecond && this.repeated.has(value));
  }

  private share(identity: unknown, value: object, depth: number): unknown {
    let reference = this.references.get(identity);
    if (this.unmade.size > 0 && this.unmade.has(value))
      throw new Error(`it holds a cycle through ${nameOf(value.constructor)}, which has a create function`);
    if (reference === undefined) {
      const index = this.shared.push(null) - 1;
      this.references.set(identity, (reference = { $r: index }));
      if (optionsOf(value.constructor ?? Object)?.create) this.unmade.add(value);
      this.shared[index] = this.contents(value, depth);
      this.unmade.delete(value);
    }
    return reference;
  }

  private contents(value: object, depth: number): unknown {
    if (value instanceof Entity) return { $: 'destroyed', v: [value.id, value.name] };
    if (value instanceof Vec2) return { $v: [this.value(value.x, 0), this.value(value.y, 0)] };
    const list = (items: Iterable<unknown>): unknown[] =>
      Array.from(items, (item) => this.value(item, depth + 1));
    const pairs = (items: Iterable<unknown[]>): unknown[] => Array.from(items, list);
    if (Array.isArray(value)) return list(value);
    if (value instanceof Random) return { $: 'Random', v: value === this.scene.random ? null : value.$words };
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    if (kind === 'Map') return { $: kind, v: pairs(value as Map<unknown, unknown>) };
    if (kind === 'Set' || hasOwn(TYPED_ARRAYS, kind)) return { $: kind, v: list(value as Set<unknown>) };
    if (kind === 'Date') return { $: kind, v: list([(value as Date).getTime()]) };
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null)
      return { $: 'class', v: this.object(value, depth + 1) };
    const keys = Object.keys(value);
    if (keys.some((key) => key[0] === '$'))
      return { $: 'Object', v: pairs(keys.map((key) => [key, (value as SavedData)[key]])) };
    const copy = {};
    for (const key of keys) setOwn(copy, key, this.value((value as SavedData)[key], depth + 1));
    return copy;
  }

  private component(component: Component): unknown {
    const type = this.placeOf(component.constructor as AnyClass);
    const index = this.indexes.get(component.entity);
    return index === undefined || !isSaved(component, this.isExact)
      ? null
      : { $: 'component', v: [index, type] };
  }

  /** An exact save keeps the ids, so one that finds nothing can stay as it is. */
  private id(id: number): unknown {
    const target = this.scene.findEntityById(id);
    return target || !this.isExact ? this.link('id', target) : this.value(id, 0);
  }

  private handle(handle: EntityHandle): unknown {
    const target = this.scene.findEntityByHandle(handle);
    return target || !this.isExact ? this.link('handle', target) : { $: 'stale' };
  }

  private link(kind: 'id' | 'entity' | 'handle', target: Entity | null): unknown {
    return { $: kind, v: this.indexes.get(target) ?? null };
  }

  private placeOf(type: AnyClass): number {
    let place = this.places.get(type);
    if (place === undefined)
      this.places.set(type, (place = this.types.push([this.names.idOf(type), optionsOf(type)!.version]) - 1));
    return place;
  }
}
