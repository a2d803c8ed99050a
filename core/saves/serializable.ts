import { checkInteger, checkName, show } from '../base/check';
import {
  type AnyClass,
  appendTo,
  type ClassMarker,
  type FieldMarker,
  listOf,
  nameOf,
  ownData,
} from '../base/class-data';
import { setOwn } from '../base/collections';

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

/** Marks a field to be saved. */
export function Serialize(): FieldMarker {
  return (prototype, field) => appendTo(prototype.constructor, '$savedFields', field);
}

/** @internal Declares a built-in class, under a name that cannot clash with a game's own. */
export function saveBuiltIn(
  type: AnyClass,
  name: string,
  fields: string[],
  create?: (fields: SavedFields) => object,
): void {
  for (const field of fields) Serialize()(type.prototype, field);
  Serializable({ version: 1, typeId: `keel:${name}`, create })(type);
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
