/** What a game lets its graphs reach. They can touch nothing else of a component. */
import { checkName, show } from '../base/check';
import {
  appendTo,
  type ClassMarker,
  classOf,
  type FieldMarker,
  listOf,
  nameOf,
  ownData,
} from '../base/class-data';
import { Vec2 } from '../base/vec2';
import type { Component } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import type { ExecutionContext } from './execution-context';
import { checkSchema, pinTypeOf, type PropertySchema, Schema } from './schema';
import type { BlueprintPinType } from './types';
import { canonical, CONVERT, copyData, ownField } from './values';
import type { MakeVector } from './vectors';

/** How a component appears in editors. */
export interface BlueprintComponentOptions {
  /** The name in its nodes' types. By default its `@ECSComponent` name, or else its title without spaces. */
  name?: string;
  title?: string;
  category?: string;
  color?: string;
  description?: string;
}

/** How a field appears in graphs. */
export interface BlueprintPropertyOptions {
  displayName?: string;
  description?: string;
  /** By default it follows from the schema or the default value, and failing those is `any`. */
  type?: BlueprintPinType;
  /** A value that does not fit it is refused. */
  schema?: PropertySchema;
  defaultValue?: unknown;
  /** Whether graphs may set it; true by default. */
  isInput?: boolean;
  /** Whether graphs may get it; true by default. */
  isOutput?: boolean;
  /** The same as an `isInput` of false. */
  readonly?: boolean;
}

/** How an array appears in graphs. */
export interface BlueprintArrayOptions extends Omit<BlueprintPropertyOptions, 'type' | 'schema'> {
  itemSchema: PropertySchema;
  minItems?: number;
  maxItems?: number;
  /** For editors. */
  reorderable?: boolean;
  /** Gives its get node an output for each element. */
  exposeElementPorts?: boolean;
  /** The label of such an output. `{index}` counts from 0, and `{index1}` from 1. */
  portNameTemplate?: string;
}

/** How a method appears in graphs. */
export interface BlueprintMethodOptions {
  displayName?: string;
  description?: string;
  /** A pure method changes nothing, and its node has no exec pins. */
  isPure?: boolean;
  params?: { name: string; type?: BlueprintPinType; displayName?: string; defaultValue?: unknown }[];
  returnType?: BlueprintPinType;
}

/** @internal */
export interface Property extends BlueprintPropertyOptions {
  readonly key: string;
  readonly type: BlueprintPinType;
  readonly portNameTemplate?: string;
}

/** @internal */
export interface Method extends BlueprintMethodOptions {
  readonly key: string;
}

/** @internal A class that graphs may use. Its name is read late, since `@ECSComponent` may be applied after. */
export class Exposed {
  readonly properties: readonly Property[];
  readonly methods: readonly Method[];

  constructor(
    readonly type: new () => Component,
    readonly options: BlueprintComponentOptions,
    properties?: readonly Property[],
  ) {
    this.properties = properties ?? listOf<Property>(type, '$graphFields');
    this.methods = listOf<Method>(type, '$graphMethods');
  }

  get name(): string {
    const { name, title } = this.options;
    return name ?? ownData<string>(this.type, '$name') ?? title?.replace(/\s/g, '') ?? nameOf(this.type);
  }

  /** The entity's component of this class or a subclass, or null. */
  on(entity: Entity | null): Component | null {
    return entity === null || entity.isDestroyed
      ? null
      : (entity.getComponent(this.type) ?? entity.getComponentByType(this.type));
  }

  /** A subclass's own marking of a field comes last, and wins. */
  property(key: string): Property | undefined {
    const { properties } = this;
    for (let i = properties.length - 1; i >= 0; i--) if (properties[i].key === key) return properties[i];
    return undefined;
  }
}

/** @internal In the order of declaring. */
export const exposed: Exposed[] = [];
/** @internal */
export const spawnables = new Map<string, (scene: Scene) => Entity>();

/** @internal The latest class that passes a test, which is handed `key` so that it need not be a new closure. */
export function findExposed<K>(test: (each: Exposed, key: K) => boolean, key: K): Exposed | null {
  for (let i = exposed.length - 1; i >= 0; i--) if (test(exposed[i], key)) return exposed[i];
  return null;
}

/** Gives a component class its nodes: `Add_Name`, `Get_Name`, and those of its marked fields and methods. */
export function BlueprintComponent(options: BlueprintComponentOptions = {}): ClassMarker<Component> {
  return (type) => {
    exposed.push(new Exposed(type as unknown as new () => Component, options));
    return type;
  };
}

const TYPE_OF: Record<string, BlueprintPinType | undefined> = {
  number: 'float',
  string: 'string',
  boolean: 'bool',
};

function mark(options: BlueprintPropertyOptions & { portNameTemplate?: string }): FieldMarker {
  const { schema, defaultValue = schema?.defaultValue } = options;
  const type = canonical(
    options.type ?? (schema && pinTypeOf(schema)) ?? TYPE_OF[typeof defaultValue] ?? 'any',
  );
  const isInput = options.isInput !== false && !options.readonly;
  return (prototype, key) =>
    appendTo<Property>(classOf(prototype, key), '$graphFields', {
      ...options,
      key,
      type,
      defaultValue,
      isInput,
    });
}

/** Gives a field the nodes `Get_Name_field` and `Set_Name_field`. */
export function BlueprintProperty(options: BlueprintPropertyOptions = {}): FieldMarker {
  return mark(options);
}

/** As `@BlueprintProperty`, for an array whose items have a schema. */
export function BlueprintArray(options: BlueprintArrayOptions): FieldMarker {
  const {
    itemSchema: items,
    minItems,
    maxItems,
    reorderable,
    exposeElementPorts,
    portNameTemplate = '{index}',
  } = options;
  const schema = { ...Schema.array({ items, minItems, maxItems }), reorderable };
  return mark({ ...options, schema, portNameTemplate: exposeElementPorts ? portNameTemplate : undefined });
}

/** Gives a method the node `Call_Name_method`. */
export function BlueprintMethod(options: BlueprintMethodOptions = {}): FieldMarker {
  return (prototype, key) => appendTo<Method>(classOf(prototype, key), '$graphMethods', { ...options, key });
}

/** Lets the `SpawnEntity` node make an entity by this name. */
export function registerSpawnable(name: string, create: (scene: Scene) => Entity): void {
  spawnables.set(checkName('The name of a spawnable', name), create);
}

/** @internal A vector is copied, so that a variable does not follow the field that it came from. */
export function getProperty(
  component: Component,
  { key }: Property,
  context: ExecutionContext,
  vector: MakeVector,
): unknown {
  const value = (component as unknown as Record<string, unknown>)[key];
  return value instanceof Vec2 ? vector(context, value.x, value.y) : value;
}

const POINT: PropertySchema = { type: 'vector2' };

/** @internal Checks a value against the schema, or else against the kind that the field holds now, and assigns a copy. */
export function setProperty(component: Component, { key, type, schema }: Property, given: unknown): void {
  const fields = component as unknown as Record<string, unknown>;
  const old = fields[key];
  const value = schema ? given : (CONVERT[type] ?? same)(given);
  if (schema ? !plainlyFits(schema, value) : old instanceof Vec2 && !isFinitePoint(value))
    checkSchema(schema ?? POINT, value, `${nameOf(component.constructor)}.${key}`);
  else if (!schema && type === 'any' && TYPE_OF[typeof old] && typeof value !== typeof old)
    throw new TypeError(
      `${nameOf(component.constructor)}.${key} holds a ${typeof old}, and cannot be set to ${show(value)}.`,
    );
  if (old instanceof Vec2) old.copy(value as Vec2);
  else fields[key] = typeof value === 'object' ? copyData(value) : value;
}

/** Spares numbers and vectors the full check, which makes paths and messages even for a value that fits. */
function plainlyFits({ type, min, max }: PropertySchema, value: unknown): boolean {
  if (type === 'vector2') return isFinitePoint(value);
  const isNumber = type === 'float' ? Number.isFinite(value) : type === 'int' && Number.isInteger(value);
  return (
    isNumber &&
    (min === undefined || (value as number) >= min) &&
    (max === undefined || (value as number) <= max)
  );
}

function isFinitePoint(value: unknown): boolean {
  return (
    !Array.isArray(value) && Number.isFinite(ownField(value, 'x')) && Number.isFinite(ownField(value, 'y'))
  );
}

const same = (value: unknown): unknown => value;
