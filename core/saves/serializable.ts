import { checkInteger, checkName, show } from '../base/check';
import {
  type AnyClass,
  appendTo,
  type ClassMarker,
  classOf,
  type FieldMarker,
  listOf,
  nameOf,
  ownData,
} from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import { propertiesOf } from '../ecs/property';

/** The saved fields of one object, by name. */
export type SavedFields = Record<string, unknown>;

/** How a class is saved. */
export interface SerializableOptions {
  /** A whole number from 1. Raise it when the saved fields change. */
  version: number;
  /** Its name in saves. By default the name given to `@ECSComponent` or `@ECSEntity`. */
  typeId?: string;
  /** Under each earlier version, a function that turns that version's fields into the next one's. */
  migrations?: Record<number, (fields: SavedFields) => SavedFields>;
  /** Makes the instance that the fields are then set on. By default, the constructor with no arguments. */
  create?: (fields: SavedFields) => object;
}

/** Classes in the order of their declaration. A later one takes over a name, as reloaded code needs. */
const declared: AnyClass[] = [];

/** Makes a component, an entity subclass or a class that their fields hold part of saves. */
export function Serializable(options: SerializableOptions): ClassMarker {
  checkInteger('The version given to @Serializable', options?.version, 1);
  if (options.typeId !== undefined) checkName('The typeId given to @Serializable', options.typeId);
  return (type) => {
    setOwn(type, '$save', options, false);
    declared.push(type);
    return type;
  };
}

/** Marks a field to be saved. One of a system, a service or a scene is kept by exact saves. */
export function Serialize(): FieldMarker {
  return (prototype, field) => appendTo(classOf(prototype, field), '$savedFields', field);
}

/**
 * @internal Declares a built-in class, under a name that cannot clash with a game's own. A field is left out where it is
 * as in a new instance, or with `create` as in `usual`. So those defaults may never change.
 */
export function saveBuiltIn(
  type: AnyClass,
  name: string,
  fields: string[],
  create?: (fields: SavedFields) => object,
  usual?: SavedFields,
): void {
  for (const field of fields) Serialize()(type.prototype, field);
  Serializable({ version: 1, typeId: `keel:${name}`, create })(type);
  setOwn(type, '$usual', usual ?? (create ? {} : null), false);
}

/** @internal */
export function isBuiltIn(type: object | undefined): boolean {
  return type !== undefined && hasOwn(type, '$usual');
}

/** @internal An instance with Keel's own defaults, whatever a game has made of those. A game's class has its own. */
export function makePlain(type: AnyClass): object {
  const made = type as unknown as (new () => object) & { $plain?(): object };
  return made.$plain && isBuiltIn(type) ? made.$plain() : new made();
}

/** @internal The saved fields of a class. */
export interface Shape {
  readonly fields: readonly string[];
  /** For a built-in class, the values that are left out. Those of a game's may change from one version to the next. */
  readonly usual: readonly unknown[] | null;
  /** Whether a number in each is an entity's id. */
  readonly isId: readonly boolean[];
}

const shapes = new WeakMap<object, Shape>();

/** @internal */
export function shapeOf(type: AnyClass): Shape {
  const fields = savedFieldsOf(type);
  let shape = shapes.get(type);
  if (shape?.fields !== fields) {
    const model = isBuiltIn(type)
      ? (ownData<SavedFields | null>(type, '$usual') ?? (makePlain(type) as SavedFields))
      : null;
    const references = listOf<string>(type, '$references');
    const isId = fields.map(
      (field) => references.indexOf(field) >= 0 || propertiesOf(type).get(field)?.type === 'entityRef',
    );
    shapes.set(type, (shape = { fields, usual: model && fields.map((field) => model[field]), isId }));
  }
  return shape;
}

/** @internal Whether a class has a name that a release build keeps. */
export function isNamed(type: object): boolean {
  return (optionsOf(type)?.typeId ?? ownData(type, '$name')) !== undefined;
}

/** @internal A class's name in saves, or failing that its own. */
export function sortingNameOf(type: object): string {
  return optionsOf(type)?.typeId ?? nameOf(type);
}

/** @internal */
export function optionsOf(type: object): SerializableOptions | undefined {
  return ownData<SerializableOptions>(type, '$save');
}

/** @internal */
export function savedFieldsOf(type: object): readonly string[] {
  return listOf<string>(type, '$savedFields');
}

/** @internal The classes that a save can name. Built when needed, since decorators run in either order. */
export class SavedTypes {
  private readonly byId = new Map<string, AnyClass>();

  constructor() {
    for (const type of declared) {
      const id = idOf(type);
      if (id !== undefined) this.byId.set(id, type);
    }
  }

  find(id: string): AnyClass | undefined {
    return this.byId.get(id);
  }

  idOf(type: AnyClass): string {
    const id = optionsOf(type) && idOf(type);
    if (id === undefined) {
      throw new Error(
        `${nameOf(type)} needs @Serializable, and a name from its typeId, @ECSComponent or @ECSEntity`,
      );
    }
    if (this.byId.get(id) !== type)
      throw new Error(`two classes are saved as ${show(id)}; give one another typeId`);
    return id;
  }
}

function idOf(type: AnyClass): string | undefined {
  return optionsOf(type)!.typeId ?? ownData<string>(type, '$name');
}
