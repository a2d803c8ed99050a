import { show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import { Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { NULL_HANDLE } from '../ecs/handle';
import { type Budget, HEAVY_OBJECT_COST, OBJECT_COST } from './budget';
import { MAX_NESTING, type SavedObject, TYPED_ARRAYS } from './format';
import { optionsOf, type SavedFields, savedFieldsOf, SavedTypes } from './serializable';

/** Returns `value` if it is of this kind, which is a `typeof` or 'array'. */
export function expectKind<T>(what: string, value: T, kind: string): NonNullable<T> {
  if ((Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value) === kind) return value!;
  throw new Error(`${what} should be of type ${kind}, but is ${show(value)}`);
}

/** @internal Turns saved values back into live ones. It changes nothing but the objects that it makes. */
export class ValueReader {
  /** The entities being loaded, which are in no scene yet. */
  readonly entities: Entity[] = [];
  private readonly types = new SavedTypes();

  constructor(private readonly budget: Budget) {}

  typeOf(saved: SavedObject): AnyClass {
    const id = expectKind('the name of a type', expectKind('a saved object', saved, 'object').type, 'string');
    const type = this.types.find(id);
    if (!type)
      throw new Error(`no class is called ${show(id)}; import the one that has this name and @Serializable`);
    return type;
  }

  /** Makes an object and sets its fields, or only sets them if `target` is given. */
  object(saved: SavedObject, depth: number, target?: object): object {
    const type = this.typeOf(saved);
    const { version, migrations, create } = optionsOf(type)!;
    if (!Number.isInteger(saved.version) || saved.version < 1)
      throw new Error(`${saved.type} has no valid version`);
    if (saved.version > version) {
      throw new Error(
        `${saved.type} was saved at version ${saved.version}, but this game knows only ${version}`,
      );
    }
    this.budget.spend(/^keel:(Part|Text$|UI)/.test(saved.type) ? HEAVY_OBJECT_COST : OBJECT_COST);
    let fields = this.fields(expectKind(`the data of ${saved.type}`, saved.data, 'object'), depth);
    for (let from = saved.version; from < version; from++) {
      const migrate = migrations?.[from];
      if (!migrate) throw new Error(`${saved.type} has no migration from version ${from}`);
      fields = expectKind(`the result of migration ${from} of ${saved.type}`, migrate(fields), 'object');
    }
    const object = (target ?? (create ? create(fields) : new (type as new () => object)())) as SavedFields;
    const builtIn = saved.type.indexOf('keel:') === 0;
    for (const field of savedFieldsOf(type)) {
      if (!hasOwn(fields, field)) continue;
      if (builtIn) expectLike(`${saved.type}.${field}`, fields[field], object[field]);
      object[field] = fields[field];
    }
    return object;
  }

  entityAt(index: unknown): Entity {
    const entity = typeof index === 'number' ? this.entities[index] : undefined;
    if (!entity) throw new Error(`it refers to entity ${show(index)}, which is not in the save`);
    return entity;
  }

  private fields(data: SavedFields, depth: number): SavedFields {
    const fields = {};
    for (const key of Object.keys(data)) setOwn(fields, key, this.value(data[key], depth));
    return fields;
  }

  value(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_NESTING) throw new Error(`a value nests more than ${MAX_NESTING} levels deep`);
    const list = (items: unknown): unknown[] =>
      expectKind('a list', items as unknown[], 'array').map((item) => this.value(item, depth + 1));
    if (Array.isArray(value)) return list(value);
    if (!hasOwn(value, '$')) return this.fields(value as SavedFields, depth + 1);

    const { $: kind, v } = value as { $: string; v: unknown };
    const numbers = (): number[] =>
      list(v).map((item) => expectKind(`a part of ${kind}`, item as number, 'number'));
    const pairs = (): [string, unknown][] =>
      expectKind('a list', v as unknown[], 'array').map(list) as [string, unknown][];
    switch (kind) {
      case 'undefined':
        return undefined;
      case 'number':
        return Number(expectKind('a special number', v, 'string'));
      case 'entity':
        return v === null ? null : this.entityAt(v);
      case 'id':
        return v === null ? null : this.entityAt(v).id;
      case 'handle':
        return v === null ? NULL_HANDLE : this.entityAt(v).handle;
      case 'Vec2':
        return new Vec2(...(numbers() as [number, number]));
      case 'Date':
        return new Date(numbers()[0]);
      case 'Set':
        return new Set(list(v));
      case 'Map':
        return new Map(pairs());
      case 'Object':
        return pairs().reduce((object, [key, item]) => (setOwn(object, key, item), object), {});
      case 'class':
        return this.object(v as SavedObject, depth + 1);
    }
    if (!hasOwn(TYPED_ARRAYS, kind)) throw new Error(`there is no kind of value called ${show(kind)}`);
    return new TYPED_ARRAYS[kind as keyof typeof TYPED_ARRAYS](numbers());
  }
}

/** Built-in components are drawn every frame, so a field of the wrong kind is refused here, once. */
function expectLike(what: string, value: unknown, model: unknown): void {
  if (model instanceof Vec2 && !(value instanceof Vec2)) throw new Error(`${what} should be a Vec2`);
  if (typeof model === 'number' || typeof model === 'string') expectKind(what, value, typeof model);
}
