/** Between what a `@sync` field holds and what is sent of it. A value arrives as the kind that it was, or is refused. */
import { show } from '../base/check';
import { nameOf } from '../base/class-data';
import { setOwn } from '../base/collections';
import { Vec2 } from '../base/vec2';
import type { Component } from '../ecs/component';
import { Json, type SyncValue } from './protocol/values';
import { type SyncField, syncFieldsOf } from './sync';

type Fields = Record<string, unknown>;

const MAX_DEPTH = 16;
const Kind = { Plain: '.', Undefined: 'u', Vec2: 'v', Vec2Subclass: 's' } as const;
const UNDEFINED = new Json('null', Kind.Undefined);
/** UTF-8 cannot hold half a surrogate pair, but JSON can. */
const SURROGATE = /[\ud800-\udfff]/;
const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/** @internal A field's value as it is sent. */
export function readField(component: Component, field: SyncField, round = field.round): SyncValue {
  const value = (component as unknown as Fields)[field.name];
  // Adding 0 turns −0 into 0.
  if (typeof value === 'number') return round(value) + 0;
  if (value === null || typeof value === 'boolean') return value;
  if (value === undefined) return UNDEFINED;
  if (typeof value === 'string' && !(SURROGATE.test(value) && SURROGATE.test(value.replace(PAIRS, ''))))
    return value;
  return toJson(value, round, (what) => {
    throw new TypeError(
      `@sync cannot send ${nameOf(component.constructor)}.${field.name}, which holds ${what}.`,
    );
  });
}

function toJson(value: unknown, round: SyncField['round'], refuse: (what: string) => never): Json {
  let kinds = '';
  const plain = (item: unknown, depth: number): unknown => {
    if (typeof item === 'number') return isFinite(item) ? round(item) : refuse(`${item} inside an object`);
    if (typeof item === 'string' || typeof item === 'boolean') return item;
    if (item == null) {
      kinds += item === null ? Kind.Plain : Kind.Undefined;
      return null;
    }
    if (typeof item !== 'object') return refuse(typeof item === 'function' ? show(item) : `a ${typeof item}`);
    if (depth === MAX_DEPTH) return refuse(`a cycle, or more than ${MAX_DEPTH} levels`);
    kinds += kindOf(item, depth) ?? refuse(`a ${nameOf(item.constructor ?? Object)}`);
    if (Array.isArray(item)) return Array.from(item, (each) => plain(each, depth + 1));
    const copy = Object.create(null) as Fields;
    for (const key of Object.keys(item))
      if ((item as Fields)[key] !== undefined) copy[key] = plain((item as Fields)[key], depth + 1);
    return copy;
  };
  const text = JSON.stringify(plain(value, 0));
  return new Json(text, kinds.replace(/\.+$/, ''));
}

/** Looks at the shape of the chain of prototypes, since the object may come from another realm. */
function kindOf(item: object, depth: number): string | null {
  const prototype = Object.getPrototypeOf(item) as object | null;
  if (prototype === Vec2.prototype) return Kind.Vec2;
  if (item instanceof Vec2) return depth === 0 ? Kind.Vec2Subclass : null;
  if (Array.isArray(item)) return Array.isArray(prototype) ? Kind.Plain : null;
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Kind.Plain : null;
}

function fromJson({ text, kinds }: Json): unknown {
  let at = 0;
  const revive = (item: unknown): unknown => {
    if (typeof item !== 'object' || at >= kinds!.length) return item;
    const kind = kinds![at++];
    if (item === null) return kind === Kind.Undefined ? undefined : null;
    const result = kind === Kind.Plain ? item : new Vec2();
    for (const key of Object.keys(item)) setOwn(result, key, revive((item as Fields)[key]));
    return result;
  };
  return kinds ? revive(JSON.parse(text)) : JSON.parse(text);
}

/** @internal Assigns a value that has come, if this side marks the field too. A vector keeps its identity. */
export function writeField(component: Component, name: string, value: SyncValue): void {
  if (!syncFieldsOf(component.constructor).some((field) => field.name === name)) return;
  const fields = component as unknown as Fields;
  if (!(value instanceof Json)) return void (fields[name] = value);
  const [old, next] = [fields[name], fromJson(value)];
  const isSubclass = old instanceof Vec2 && Object.getPrototypeOf(old) !== Vec2.prototype;
  if (value.kinds?.[0] === Kind.Vec2Subclass) {
    if (isSubclass) return void Object.assign(old, next);
    throw new TypeError(
      `${nameOf(component.constructor)}.${name} holds a subclass of Vec2 on the server. It must hold one here too.`,
    );
  }
  // Protocol 1 does not say what was a vector.
  const inPlace = value.kinds === null ? next !== null : next instanceof Vec2 && !isSubclass;
  if (inPlace && old instanceof Vec2) old.copy(next as Vec2);
  else fields[name] = next;
}
