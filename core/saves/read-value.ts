import { show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import { Random } from '../base/random';
import { Vec2 } from '../base/vec2';
import type { Component, ComponentType } from '../ecs/component';
import { Entity } from '../ecs/entity';
import { DESTROYED } from '../ecs/entity-state';
import { issueHandle, NULL_HANDLE } from '../ecs/handle';
import type { Scene } from '../upward';
import { type Budget, costOf, ENTITY_COST } from './budget';
import { MAX_NESTING, type SavedData, type SavedObject, type SavedScene, TYPED_ARRAYS } from './format';
import { isBuiltIn, makePlain, optionsOf, type SavedFields, savedFieldsOf, SavedTypes } from './serializable';

/** Returns `value` if it is of this kind, which is a `typeof` or 'array'. */
export function expectKind<T>(what: string, value: T, kind: string): NonNullable<T> {
  if ((Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value) === kind) return value!;
  throw new Error(`${what} should be of type ${kind}, but is ${show(value)}`);
}

/** @internal Returns a list of finite numbers. */
export function expectNumbers(what: string, value: unknown, length?: number): number[] {
  const list = expectKind(what, value as number[], 'array');
  if (list.every(Number.isFinite) && (length ?? list.length) === list.length) return list;
  throw new Error(`${what} should be ${length ?? 'a list of'} numbers`);
}

/** @internal A class as one save has it. */
export interface Kind {
  readonly type: AnyClass;
  readonly name: string;
  readonly version: number;
  readonly cost: number;
}

/** How many shared values may be under way at once. */
const MAX_OPEN = 128;
const UNMADE = {};
type Keep = ((made: unknown) => void) | undefined;

/** @internal Turns saved values back into live ones. It changes nothing but the objects that it makes. */
export class ValueReader {
  /** The entities being loaded, which are in no scene yet. */
  readonly entities: Entity[] = [];
  /** For each entity that an exact save left out, the one that stands for it in the scene. */
  absent: (Entity | null)[] = [];
  /** Gives a component of an entity that is being loaded. */
  componentAt!: (index: number, type: AnyClass) => Component | null;
  private readonly types = new SavedTypes();
  private readonly kinds = new Map<unknown, Kind>();
  private readonly shared = new Map<unknown, unknown>();
  private open = 0;

  constructor(
    private readonly scene: Scene,
    private readonly save: SavedScene,
    private readonly budget: Budget,
  ) {}

  kindOf(saved: SavedObject): Kind {
    if (this.save.version > 1)
      return this.kindAt(expectKind('a saved object', saved as [number, SavedData], 'array')[0]);
    const { type, version } = expectKind(
      'a saved object',
      saved as { type: string; version: number },
      'object',
    );
    return this.kind(`${version} ${type}`, type, version);
  }

  /** Makes an object that has yet to get its fields, unless its class is made from them. */
  make(saved: SavedObject, depth: number): { made: object; fields: SavedFields | null } {
    const kind = this.kindOf(saved);
    const { create } = optionsOf(kind.type)!;
    this.budget.spend(kind.cost);
    const fields = create ? this.migrated(kind, dataOf(saved), depth) : null;
    return { made: fields ? create!(fields) : makePlain(kind.type), fields };
  }

  /** Sets an object's fields, from those that `make` has read or else from the save. */
  fill(object: object, saved: SavedObject, depth: number, given: SavedFields | null = null): void {
    const kind = this.kindOf(saved);
    const isCurrent = given === null && kind.version === optionsOf(kind.type)!.version;
    const fields =
      given ??
      (isCurrent
        ? expectKind('the data of an object', dataOf(saved), 'object')
        : this.migrated(kind, dataOf(saved), depth));
    const builtIn = isBuiltIn(kind.type);
    const names = savedFieldsOf(kind.type);
    for (let i = 0; i < names.length; i++) {
      const field = names[i];
      if (!hasOwn(fields, field)) continue;
      const value = isCurrent ? this.value(fields[field], depth) : fields[field];
      if (builtIn) expectLike(kind.name, field, value, (object as SavedFields)[field]);
      (object as SavedFields)[field] = value;
    }
  }

  /** The fields of an object, as its class has them now. */
  migrated({ type, name, version: saved }: Omit<Kind, 'cost'>, data: SavedData, depth: number): SavedFields {
    const { version = 1, migrations } = optionsOf(type) ?? {};
    checkVersion(name, saved, version);
    let fields = this.fields(expectKind(`the data of ${name}`, data, 'object'), depth, {});
    for (let from = saved; from < version; from++) {
      const migrate = migrations?.[from];
      if (!migrate) throw new Error(`${name} has no migration from version ${from}`);
      fields = expectKind(`the result of migration ${from} of ${name}`, migrate(fields), 'object');
    }
    return fields;
  }

  entityAt(index: unknown): Entity {
    const entity = typeof index === 'number' ? this.entities[index] : undefined;
    if (!entity) throw new Error(`it refers to entity ${show(index)}, which is not in the save`);
    return entity;
  }

  /** `keep` is given an object as soon as that exists, so that what is in it can lead back to it. */
  value(value: unknown, depth: number, keep?: Keep): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_NESTING) throw new Error(`a value nests more than ${MAX_NESTING} levels deep`);
    const { $: kind, $v: vector, $r: reference, v } = value as SavedData;
    if (this.save.version > 1) {
      if (vector !== undefined) return this.vector(vector);
      if (reference !== undefined) return this.sharedAt(reference);
    }
    const kept = <T>(made: T): T => (keep?.(made), made);
    const each = (items: unknown, visit: (item: unknown) => void): void =>
      expectKind('a list', items as unknown[], 'array').forEach((item) => visit(this.value(item, depth + 1)));
    const list = (items: unknown, made: unknown[] = []): unknown[] => (
      each(items, (item) => made.push(item)),
      made
    );
    if (Array.isArray(value)) return list(value, kept([]));
    if (!hasOwn(value, '$')) return this.fields(value as SavedFields, depth + 1, kept({}));
    const numbers = (): number[] =>
      list(v).map((item) => expectKind(`a part of ${kind}`, item as number, 'number'));
    const pairs = <T>(made: T, set: (made: T, key: string, item: unknown) => void): T => {
      for (const pair of expectKind('a list', v as unknown[], 'array'))
        set(made, ...(list(pair) as [string, unknown]));
      return made;
    };
    switch (kind) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(expectKind('a special number', v, 'string'));
      case 'entity':
        return this.linked(v);
      case 'id':
        return this.linked(v)?.id ?? null;
      case 'handle':
        return this.linked(v)?.handle ?? NULL_HANDLE;
      case 'stale':
        return issueHandle();
      case 'destroyed':
        return this.destroyed(expectKind('a destroyed entity', v as [number, string], 'array'));
      case 'component': {
        const [index, place] = expectNumbers('a link to a component', v, 2);
        const { type } = this.kindAt(place);
        const entity = this.linked(index);
        return index < 0
          ? (entity?.getComponent(type as ComponentType) ?? null)
          : this.componentAt(index, type);
      }
      case 'Vec2':
        return this.vector(v);
      case 'Random':
        return v === null
          ? this.scene.random
          : Object.assign(new Random(0), { $words: expectNumbers('a Random', v, 5) });
      case 'Date':
        return new Date(numbers()[0]);
      case 'Set': {
        const set = kept(new Set());
        each(v, (item) => set.add(item));
        return set;
      }
      case 'Map':
        return pairs(kept(new Map()), (map, key, item) => map.set(key, item));
      case 'Object':
        return pairs(kept({}), (object, key, item) => setOwn(object, key, item));
      case 'class': {
        const { made, fields } = this.make(v as SavedObject, depth + 1);
        this.fill(kept(made), v as SavedObject, depth + 1, fields);
        return made;
      }
    }
    if (!hasOwn(TYPED_ARRAYS, kind as string))
      throw new Error(`there is no kind of value called ${show(kind)}`);
    return new TYPED_ARRAYS[kind as keyof typeof TYPED_ARRAYS](numbers());
  }

  private vector(saved: unknown): Vec2 {
    const [x, y] = expectKind('a Vec2', saved as unknown[], 'array');
    const part = 'a part of Vec2';
    return new Vec2(
      expectKind(part, this.value(x, MAX_NESTING) as number, 'number'),
      expectKind(part, this.value(y, MAX_NESTING) as number, 'number'),
    );
  }

  private destroyed([id, name]: [number, string]): Entity {
    this.budget.spend(ENTITY_COST);
    return Object.assign(new Entity(), {
      id: expectKind('an id', id, 'number'),
      $name: expectKind('a name', name, 'string'),
      $flags: DESTROYED,
      $store: this.scene.$store,
      $signature: this.scene.$store.graph.root,
    });
  }

  private linked(index: unknown): Entity | null {
    return index === null
      ? null
      : (index as number) < 0
        ? (this.absent[-1 - (index as number)] ?? null)
        : this.entityAt(index);
  }

  private sharedAt(index: unknown): unknown {
    const { shared } = this;
    const known = shared.get(index);
    if (known !== undefined && known !== UNMADE) return known;
    const saved = typeof index === 'number' ? this.save.shared?.[index] : undefined;
    if (!saved || known === UNMADE || ++this.open > MAX_OPEN)
      throw new Error(`the shared value ${show(index)} is missing, holds itself or lies too deep`);
    shared.set(index, UNMADE);
    const made = this.value(saved, 0, (early) => shared.set(index, early));
    shared.set(index, made);
    this.open--;
    return made;
  }

  private fields(data: SavedFields, depth: number, fields: SavedFields): SavedFields {
    for (const key of Object.keys(data)) setOwn(fields, key, this.value(data[key], depth));
    return fields;
  }

  private kindAt(place: number): Kind {
    const known = this.kinds.get(place);
    if (known !== undefined) return known;
    const entry = typeof place === 'number' ? this.save.types?.[place] : undefined;
    const [name, version] = expectKind(`the type ${show(place)}`, entry, 'array');
    return this.kind(place, name, version);
  }

  private kind(key: unknown, name: string, version: number): Kind {
    if (!this.kinds.has(key)) {
      const type = this.types.find(expectKind('the name of a type', name, 'string'));
      if (!type)
        throw new Error(
          `no class is called ${show(name)}; import the one that has this name and @Serializable`,
        );
      checkVersion(name, version, optionsOf(type)!.version);
      this.kinds.set(key, { type, name, version, cost: costOf(name, this.save.version) });
    }
    return this.kinds.get(key)!;
  }
}

function dataOf(saved: SavedObject): SavedData {
  return Array.isArray(saved) ? saved[1] : saved.data;
}

function checkVersion(name: string, saved: number, known: number): void {
  if (!Number.isInteger(saved) || saved < 1) throw new Error(`${name} has no valid version`);
  if (saved > known)
    throw new Error(`${name} was saved at version ${saved}, but this game knows only ${known}`);
}

/** Built-in components are drawn every frame, so a field of the wrong kind is refused here, once. */
function expectLike(type: string, field: string, value: unknown, model: unknown): void {
  if (model instanceof Vec2 && !(value instanceof Vec2)) throw new Error(`${type}.${field} should be a Vec2`);
  if ((typeof model === 'number' || typeof model === 'string') && typeof value !== typeof model)
    expectKind(`${type}.${field}`, value, typeof model);
}
