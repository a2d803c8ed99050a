/** What two runs are compared by: the marked fields of the entities that a save keeps, and of the systems and services. */
import { hashText } from '../base/hash';
import { Random } from '../base/random';
import { Vec2 } from '../base/vec2';
import { Component } from '../ecs/component';
import { Entity } from '../ecs/entity';
import { type EntityHandle, isValidHandle } from '../ecs/handle';
import type { Scene } from '../runtime/scene';
import { nextEntityId } from '../runtime/seam';
import { isKept, type SaveFilter } from '../saves/keeping';
import { serviceNameOf } from '../saves/save-run';
import { isBuiltIn, isNamed, savedFieldsOf, sortingNameOf } from '../saves/serializable';

/** @internal Each value as a text, under an entity's id or 0, a component's or other owner's name, and a field, with tabs between. */
export type State = Map<string, string>;

/** Where two runs differ. */
export interface Difference {
  /** Null for a field of a system, a service or the scene. */
  readonly entity: { readonly id: number; readonly name: string } | null;
  /** The name of the component, or of that other owner. */
  readonly component: string;
  /** The name of the field. */
  readonly field: string;
  /** The two values, as text. Null where a run has no such field. */
  readonly values: readonly [string | null, string | null];
}

type Fields = Record<string, unknown>;

const MAX_DEPTH = 8;
/** Fields of built-in components that are costly to read, and follow from the rest. */
const SKIPPED = /^(state|grid|children|\$.*)$/;
const compared = new WeakMap<object, readonly string[]>();

function markedFieldsOf({ constructor: type }: object): readonly string[] {
  let fields = compared.get(type);
  if (fields === undefined) {
    const isKeels = '$usual' in type;
    compared.set(type, (fields = savedFieldsOf(type).filter((field) => !(isKeels && SKIPPED.test(field)))));
  }
  return fields;
}

function allFieldsOf(object: object): readonly string[] {
  // Only Keel's own components have `$enter`, and their other fields may count across engines.
  const own = '$usual' in object.constructor || '$enter' in object ? [] : Object.keys(object);
  return Array.from(new Set(markedFieldsOf(object).concat(own.filter((field) => field[0] !== '$'))));
}

function describe(value: unknown, scene: Scene, depth = 0, seen = new Set<unknown>()): string {
  if (typeof value === 'number' && isValidHandle(value as EntityHandle))
    return `a handle of entity ${scene.findEntityByHandle(value as EntityHandle)?.id ?? 'gone'}`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Vec2) return `(${value.x}, ${value.y})`;
  if (value instanceof Entity) return `entity ${value.id}`;
  if (value instanceof Component && value.entity) return `a component of entity ${value.entity.id}`;
  if (value instanceof Random) return `a Random at ${value.$words.join()}`;
  if (isBuiltIn(value.constructor) && 'key' in value) return `the asset ${String(value.key)}`;
  if (depth >= MAX_DEPTH || seen.size === seen.add(value).size) return '…';
  const inner = (item: unknown): string => describe(item, scene, depth + 1, seen);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === 'Date') return `the date ${(value as Date).getTime()}`;
  if (/^(Map|Set|\w*Array)$/.test(kind)) return `[${Array.from(value as unknown[], inner).join(', ')}]`;
  const isPlain = !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
  const fields = isPlain ? Object.keys(value) : markedFieldsOf(value);
  return `{${fields.map((field) => `${field}: ${inner((value as Fields)[field])}`).join(', ')}}`;
}

/**
 * @internal `recorded` has no name that a release build may change. `all` also has the unmarked fields of the game's
 * components, systems and scene, and of those services that have a marked one.
 */
export type Extent = 'recorded' | 'marked' | 'all';

/** @internal */
export function stateOf(
  scene: Scene | null,
  filter: SaveFilter | undefined,
  extent: Extent = 'recorded',
): State {
  const state: State = new Map();
  if (scene === null) return state;
  const fieldsOf = extent === 'all' ? allFieldsOf : markedFieldsOf;
  const nameOf = (type: object): string =>
    extent === 'recorded' && !isNamed(type) ? 'Unnamed' : sortingNameOf(type).replace('keel:', '');
  const put = (id: number, name: string, object: object, fields = fieldsOf(object)): void => {
    for (const field of fields) {
      let owner = name;
      while (state.has(`${id}\t${owner}\t${field}`)) owner += '+';
      state.set(`${id}\t${owner}\t${field}`, describe((object as Fields)[field], scene));
    }
  };
  for (const entity of scene.entities) {
    if (!isKept(entity, filter)) continue;
    put(entity.id, 'Entity', entity, ['name', 'enabled', 'active', 'parent', ...markedFieldsOf(entity)]);
    for (const component of entity.components) put(entity.id, nameOf(component.constructor), component);
  }
  for (const system of scene.systems) put(0, nameOf(system.constructor), system);
  for (const id of scene.services.ids()) {
    const service = scene.services.peek(id) as object | null;
    const isListed = service === scene || scene.systems.some((system) => system === service);
    if (service?.constructor && !isListed && markedFieldsOf(service).length > 0)
      put(0, typeof id === 'function' ? nameOf(id) : serviceNameOf(id), service);
  }
  put(0, 'Scene', scene, [...fieldsOf(scene), 'random']);
  return state.set('0\tScene\tnextId', String(nextEntityId(scene)));
}

/** @internal It leaves out the names of classes, which a release build may change. */
export function hashState(state: State): number {
  let sum = 0;
  state.forEach((value, key) => (sum = (sum + hashText(key.replace(/\t.*\t/, ' ') + value)) >>> 0));
  return sum;
}

/** @internal */
export function differences(a: State, b: State, limit: number): Difference[] {
  const found: Difference[] = [];
  const note = (key: string): void => {
    const [id, component, field] = key.split('\t');
    const name = (a.get(`${id}\tEntity\tname`) ?? b.get(`${id}\tEntity\tname`) ?? '').slice(1, -1);
    const entity = id === '0' ? null : { id: +id, name };
    found.push({ entity, component, field, values: [a.get(key) ?? null, b.get(key) ?? null] });
  };
  a.forEach((value, key) => found.length < limit && b.get(key) !== value && note(key));
  b.forEach((_, key) => found.length < limit && !a.has(key) && note(key));
  return found;
}

/** @internal */
export function placeOf({ entity, component, field }: Difference): string {
  return `${component}.${field}${entity ? ` of entity "${entity.name}" (id ${entity.id})` : ''}`;
}

/** @internal */
export function tell(difference: Difference, first: string, second: string): string {
  const [a, b] = difference.values.map((value) =>
    value && value.length > 200 ? `${value.slice(0, 200)}…` : (value ?? 'absent'),
  );
  return `${placeOf(difference)} is ${a} ${first}, and ${b} ${second}`;
}

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

function stir(hash: number, value: unknown): number {
  if (typeof value === 'object') return value instanceof Vec2 ? stir(stir(hash, value.x), value.y) : hash;
  if (typeof value !== 'number' && typeof value !== 'boolean') return hash;
  // NaN has many forms, and a handle is another number in each process.
  float[0] = +value === +value && !isValidHandle(value as EntityHandle) ? +value + 0 : 1;
  hash = Math.imul(hash ^ halves[0], 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15) ^ halves[1], 0x9e3779b1);
}

function sumOf(objects: readonly object[]): number {
  let sum = 0;
  for (let i = 0; i < objects.length; i++) {
    const fields = markedFieldsOf(objects[i]);
    let hash = 0;
    for (let k = 0; k < fields.length; k++) hash = stir(hash, (objects[i] as Fields)[fields[k]]);
    sum = (sum + hash) | 0;
  }
  return sum;
}

const PROBES = 6;
const SAMPLES = 2;
const RECENT = 64;

/**
 * @internal A byte that is cheap enough for each frame. It is of the random numbers, the ids, and the marked numbers of a
 * few entities in turn: of the oldest, the newest and all. Every fourth has the systems' too. Recordings hold these, so it may never change.
 */
export function sampleOf(scene: Scene | null, filter: SaveFilter | undefined, frame: number): number {
  if (scene === null) return 0;
  const next = nextEntityId(scene);
  let hash = stir(next ^ scene.random.state[0], sumOf(frame % 4 === 0 ? [scene, ...scene.systems] : []));
  for (let i = 0, found = 0; i < PROBES && found < SAMPLES && next > 1; i++) {
    const way = (frame + i) % 3;
    const place = (frame * 2 + (i < 3 ? 0 : 1)) % (way === 2 ? next - 1 : Math.min(RECENT, next - 1));
    const entity = scene.findEntityById(way === 1 ? next - 1 - place : 1 + place);
    if (entity === null) continue;
    const { components } = entity;
    if (!isKept(entity, filter, components)) continue;
    hash = stir(hash, sumOf(components));
    found++;
  }
  return hash >>> 24;
}
