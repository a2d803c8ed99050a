import { show } from '../base/check';
import { setOwn } from '../base/collections';
import type { Point } from '../base/vec2';
import { Entity } from '../ecs/entity';
import type { BlueprintPinType } from './types';
import { copyData, ownField } from './values';

/** What every schema takes. */
export interface SchemaOptions<T> {
  defaultValue?: T;
  displayName?: string;
  description?: string;
}

/** The limits of a number. `step` is for editors. */
export interface NumberOptions extends SchemaOptions<number> {
  min?: number;
  max?: number;
  step?: number;
}

/** A description of values of type `T`. It is plain data, so editors can read it from the catalogue. */
export interface PropertySchema<T = unknown>
  extends SchemaOptions<T>, Pick<NumberOptions, 'min' | 'max' | 'step'> {
  readonly type:
    'float' | 'int' | 'string' | 'boolean' | 'vector2' | 'vector3' | 'object' | 'array' | 'enum' | 'ref';
  readonly properties?: Readonly<Record<string, PropertySchema>>;
  readonly items?: PropertySchema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly options?: readonly (string | number)[];
  readonly refType?: 'entity' | 'asset';
}

/** The type of the values that a schema describes. */
export type InferSchema<S> = S extends PropertySchema<infer T> ? T : never;

/** One way in which a value does not fit. The path is like `waypoints[2].speed`. */
export interface SchemaError {
  readonly path: string;
  readonly message: string;
}

function make<T>(type: PropertySchema['type'], options: object = {}): PropertySchema<T> {
  const schema: PropertySchema<T> = { ...options, type };
  const { min = -Infinity, max = Infinity, minItems = 0, maxItems = Infinity } = schema;
  if (!(min <= max && minItems <= maxItems))
    throw new RangeError(`Schema.${type} has a minimum above its maximum.`);
  if (type === 'enum' && !schema.options?.length) throw new RangeError('Schema.enum needs options.');
  if (type === 'array' && !schema.items) throw new TypeError('Schema.array needs items.');
  if (schema.defaultValue !== undefined)
    checkSchema(schema, schema.defaultValue, `The defaultValue of Schema.${type}`);
  return schema;
}

/** Builds schemas. */
export const Schema = {
  float: (options?: NumberOptions): PropertySchema<number> => make('float', options),
  int: (options?: NumberOptions): PropertySchema<number> => make('int', options),
  string: (
    options?: SchemaOptions<string> & { multiline?: boolean; placeholder?: string },
  ): PropertySchema<string> => make('string', options),
  boolean: (options?: SchemaOptions<boolean>): PropertySchema<boolean> => make('boolean', options),
  vector2: (options?: SchemaOptions<Point>): PropertySchema<Point> => make('vector2', options),
  vector3: (options?: SchemaOptions<Point & { z: number }>): PropertySchema<Point & { z: number }> =>
    make('vector3', options),
  object: <Fields extends Record<string, PropertySchema>>(
    properties: Fields,
  ): PropertySchema<{ [Key in keyof Fields]: InferSchema<Fields[Key]> }> => make('object', { properties }),
  array: <T>(
    options: SchemaOptions<T[]> & { items: PropertySchema<T>; minItems?: number; maxItems?: number },
  ): PropertySchema<T[]> => make('array', options),
  enum: <T extends string | number, Options extends readonly T[] | [T]>(
    options: { options: Options } & SchemaOptions<Options[number]>,
  ): PropertySchema<Options[number]> => make('enum', options),
  /** An entity, or the key of an asset; null by default. */
  ref: <Kind extends 'entity' | 'asset'>(
    options: SchemaOptions<null> & { refType: Kind; assetType?: string },
  ): PropertySchema<(Kind extends 'entity' ? Entity : string) | null> => make('ref', options),
};

/** A new value that fits a schema: its `defaultValue`, or else the plainest one. */
export function getSchemaDefaultValue<T>(schema: PropertySchema<T>): T {
  return (schema.defaultValue === undefined ? plainest(schema) : copyData(schema.defaultValue)) as T;
}

function plainest({
  type,
  min = -Infinity,
  max = Infinity,
  properties,
  items,
  minItems = 0,
  options,
}: PropertySchema): unknown {
  if (type === 'float') return Math.max(min, Math.min(max, 0));
  if (type === 'int') return Math.max(Math.ceil(min), Math.min(Math.floor(max), 0));
  if (type === 'array') return Array.from({ length: minItems }, () => getSchemaDefaultValue(items!));
  if (type === 'enum') return options![0];
  if (type !== 'object')
    return { string: '', boolean: false, vector2: { x: 0, y: 0 }, vector3: { x: 0, y: 0, z: 0 }, ref: null }[
      type
    ];
  const value = {};
  for (const [key, each] of Object.entries(properties!))
    setOwn(value, key, getSchemaDefaultValue(each), true);
  return value;
}

const FLOAT: PropertySchema = { type: 'float' };
const AXES = { vector2: { x: FLOAT, y: FLOAT }, vector3: { x: FLOAT, y: FLOAT, z: FLOAT } };

/** Lists every way in which a value does not fit a schema. Paths start from `path`. */
export function validateSchema(
  schema: PropertySchema,
  value: unknown,
  path = '',
): { valid: boolean; errors: SchemaError[] } {
  const errors: SchemaError[] = [];
  collect(schema, value, path, errors);
  return { valid: errors.length === 0, errors };
}

function collect(schema: PropertySchema, value: unknown, path: string, errors: SchemaError[]): void {
  const { type, min = -Infinity, max = Infinity, minItems = 0, maxItems = Infinity } = schema;
  const need = (holds: boolean, what: string, found = show(value)): boolean =>
    holds || !errors.push({ path, message: `must be ${what}, but is ${found}` });
  if (type === 'float' || type === 'int') {
    const number = value as number;
    if (
      !need(
        type === 'int' ? Number.isInteger(number) : Number.isFinite(number),
        type === 'int' ? 'a whole number' : 'a finite number',
      )
    )
      return;
    need(number >= min, `at least ${min}`);
    need(number <= max, `at most ${max}`);
  } else if (type === 'string' || type === 'boolean') {
    need(typeof value === type, `a ${type}`);
  } else if (type === 'enum') {
    need(schema.options!.indexOf(value as string) >= 0, `one of ${schema.options!.map(show).join(', ')}`);
  } else if (type === 'ref') {
    if (schema.refType === 'entity') need(value === null || value instanceof Entity, 'an entity or null');
    else need(value === null || typeof value === 'string', "an asset's key or null");
  } else if (type === 'array') {
    if (!need(Array.isArray(value), 'an array')) return;
    const items = value as unknown[];
    need(items.length >= minItems, `at least ${minItems} items long`, `${items.length}`);
    need(items.length <= maxItems, `at most ${maxItems} items long`, `${items.length}`);
    items.forEach((item, i) => collect(schema.items!, item, `${path}[${i}]`, errors));
  } else if (need(typeof value === 'object' && value !== null && !Array.isArray(value), 'an object')) {
    for (const [key, each] of Object.entries<PropertySchema>(
      type === 'object' ? schema.properties! : AXES[type],
    ))
      collect(each, ownField(value, key), path ? `${path}.${key}` : key, errors);
  }
}

/** @internal Throws the first ways in which a value does not fit. */
export function checkSchema(schema: PropertySchema, value: unknown, path: string): void {
  const { errors } = validateSchema(schema, value, path);
  if (errors.length > 0)
    throw new TypeError(
      `${errors
        .slice(0, 5)
        .map((error) => `${error.path} ${error.message}`)
        .join('; ')}.`,
    );
}

/** @internal */
export function pinTypeOf({ type, refType, options }: PropertySchema): BlueprintPinType {
  if (type === 'ref') return refType === 'entity' ? 'entity' : 'string';
  if (type === 'enum') return options!.every((option) => typeof option === 'string') ? 'string' : 'any';
  return type === 'boolean' ? 'bool' : type;
}
