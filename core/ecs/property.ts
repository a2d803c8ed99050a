import { show } from '../base/check';
import { appendTo, classOf, type FieldMarker, listOf } from '../base/class-data';

interface Numeric {
  type: 'number' | 'integer';
  min?: number;
  max?: number;
  step?: number;
}

interface Choice {
  type: 'enum';
  /** A string is both the label and the value. */
  options: (string | { label: string; value: unknown })[];
}

interface Asset {
  type: 'asset';
  assetType?: 'texture' | 'audio' | 'scene' | 'prefab' | 'animation' | 'any';
  /** The endings of the files that may be chosen. */
  extensions?: string[];
}

/** A kind of value that a field, or each item of an array, holds. */
type Value =
  | Numeric
  | Choice
  | Asset
  | { type: 'string'; multiline?: boolean }
  | { type: 'color'; alpha?: boolean }
  | { type: 'boolean' | 'vector2' | 'vector3' | 'vector4' };

interface List {
  type: 'array';
  itemType: Value | { type: 'entityRef' };
  minLength?: number;
  maxLength?: number;
  reorderable?: boolean;
}

interface Presentation {
  /** Shown in place of the field's name. */
  label?: string;
  /** Shown when the pointer rests on it. */
  tooltip?: string;
  readOnly?: boolean;
  hidden?: boolean;
  /** Buttons beside the field. */
  actions?: { id: string; label: string; tooltip?: string; icon?: string }[];
  /** The fields of other components that this one drives. */
  controls?: { component: string; property: string }[];
}

/** What a field holds, and how an editor should show it. `type` decides which other options there are. */
export type PropertyOptions = Presentation &
  (Value | List | { type: 'entityRef' | 'animationClips' | 'collisionLayer' | 'collisionMask' });

type Described = [field: string, options: PropertyOptions];

/** Makes a field editable in Creator and LayaAir, through `keel-ecs generate`. */
export function Property(options: PropertyOptions): FieldMarker {
  if (typeof options?.type !== 'string')
    throw new TypeError(
      `@Property needs options with a type, such as { type: 'number' }, not ${show(options)}.`,
    );
  return (prototype, field) =>
    appendTo<Described>(classOf(prototype, field), '$properties', [field, options]);
}

/** @internal A class's described fields, those of its ancestors first. A subclass may describe one anew. */
export function propertiesOf(type: object): Map<string, PropertyOptions> {
  return new Map(listOf<Described>(type, '$properties'));
}
