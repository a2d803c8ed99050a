/** What `@Property` says of a field, in the one form that the editors, the command and a level all work from. */
import { checkChoice, checkNumber, errorFrom, messageOf, show } from '../base/check';
import { nameOf } from '../base/class-data';
import { hashText } from '../base/hash';
import { propertiesOf, type PropertyOptions } from '../ecs/property';
import { initialOf } from './values';

/** @internal */
export type FieldType =
  | 'number'
  | 'integer'
  | 'string'
  | 'boolean'
  | 'choice'
  | 'vector2'
  | 'vector3'
  | 'vector4'
  | 'color'
  | 'texture'
  | 'sound'
  | 'prefab'
  | 'entity';

/** @internal */
export interface Choice {
  label: string;
  value: unknown;
  /** What an editor stores where it cannot store the value. It does not depend on the order of the choices. */
  code: number;
}

/** @internal It is plain data. For a list, all but the lengths and `initial` describe an item. */
export interface Field {
  name: string;
  type: FieldType;
  isList?: boolean;
  /** The default, as a level would hold it. */
  initial: unknown;
  /** The `typeof` of the component's default, which decides how it is given a colour, an asset or an entity. */
  form?: string;
  label?: string;
  tooltip?: string;
  readOnly?: boolean;
  hidden?: boolean;
  min?: number;
  max?: number;
  step?: number;
  multiline?: boolean;
  alpha?: boolean;
  choices?: Choice[];
  minLength?: number;
  maxLength?: number;
}

/** @internal A component that can be authored, under its name in levels. */
export interface Kind {
  name: string;
  fields: Field[];
}

/** The members of a script in either engine, which a field must not hide. */
const TAKEN =
  /^(_.*|\$.*|name|node|uuid|id|owner|enabled|enabledInHierarchy|isValid|hideFlags|awaked|destroy|destroyed|start|update|lateUpdate|constructor|scriptPath|toString|valueOf|resetInEditor|(un)?schedule(Once|AllCallbacks)?|(add|get)Components?(InChildren)?|on[A-Z].*)$/;

/** @internal What a generated script calls a field. */
export function storedNameOf({ name }: Field): string {
  return TAKEN.test(name) ? `keel_${name}` : name;
}

/** @internal */
export function choicesOf(options: readonly (string | { label: string; value: unknown })[]): Choice[] {
  if (
    !Array.isArray(options) ||
    options.length === 0 ||
    options.some((each) => typeof each !== 'string' && !each?.label)
  )
    throw new Error(
      "an enum needs a list of options, such as ['fire', { label: 'Ice', value: Element.Ice }]",
    );
  const all = options.map((each) => (typeof each === 'string' ? { label: each, value: each } : each));
  const areCodes = all.every(({ value }) => Number.isInteger(value) && value >= 0);
  return all.map(({ label, value }) => {
    if (Object(value) === value || value === undefined)
      throw new Error(
        `the option ${show(label)} must have a string, a number, a boolean or null as its value`,
      );
    return { label: String(label), value, code: areCodes ? value : hashText(JSON.stringify(value)) >>> 2 };
  });
}

const ASSETS: Record<string, FieldType | undefined> = {
  texture: 'texture',
  audio: 'sound',
  prefab: 'prefab',
};
const AS_GIVEN = [
  'number',
  'integer',
  'string',
  'boolean',
  'vector2',
  'vector3',
  'vector4',
  'color',
] as const;

function typeOf(options: PropertyOptions, usual: unknown): Pick<Field, 'type' | 'isList' | 'choices'> {
  switch (options.type) {
    case 'enum':
      return { type: 'choice', choices: choicesOf(options.options) };
    case 'asset':
      return { type: ASSETS[options.assetType ?? 'any'] ?? 'string' };
    case 'entityRef':
      return { type: 'entity' };
    case 'collisionLayer':
    case 'collisionMask':
      if (typeof usual === 'number') return { type: 'integer' };
      return { type: 'string', isList: options.type === 'collisionMask' };
    default:
      return { type: checkChoice('its type', options.type as (typeof AS_GIVEN)[number], AS_GIVEN) };
  }
}

function fieldOf(name: string, options: PropertyOptions, usual: unknown): Field {
  if (!/^(?!\d|__proto__$)[\w$\u3400-\u9fff]+$/.test(name))
    throw new Error('an editor cannot take that name');
  const item = (options.type === 'array' ? options.itemType : options) as PropertyOptions & Partial<Field>;
  if (!item) throw new Error('an array needs an itemType');
  const { label, tooltip, readOnly, hidden, minLength, maxLength } = options as Partial<Field>;
  const { min, max, step, multiline, alpha } = item as Partial<Field>;
  for (const limit of [min, max, step, minLength, maxLength]) checkNumber('each of its limits', limit ?? 0);
  const field: Field = {
    ...{ name, label, tooltip, readOnly, hidden, min, max, step, multiline, minLength, maxLength },
    ...typeOf(item, usual),
    initial: null,
  };
  if (options.type === 'array') field.isList = true;
  const sample = Array.isArray(usual) ? (usual[0] as unknown) : usual;
  field.form = sample === null ? 'undefined' : typeof sample;
  field.alpha = alpha && field.form !== 'number';
  field.initial = initialOf(field, usual);
  return field;
}

const kinds = new WeakMap<object, Kind>();

/** @internal The kind of one of the game's components. Its defaults are those of an instance made with no arguments. */
export function kindOf(type: new () => object): Kind {
  let kind = kinds.get(type);
  if (kind) return kind;
  const name = nameOf(type);
  let where = `new ${name}()`;
  try {
    const usual = new type() as Record<string, unknown>;
    const fields: Field[] = [];
    propertiesOf(type).forEach((options, field) => {
      where = `${name}.${field}`;
      // Neither editor has a control for these.
      if (options.type !== 'animationClips') fields.push(fieldOf(field, options, usual[field]));
    });
    kinds.set(type, (kind = { name, fields }));
    return kind;
  } catch (error) {
    throw errorFrom(error, `Cannot author ${where}: ${messageOf(error).replace(/\.$/, '')}.`);
  }
}
