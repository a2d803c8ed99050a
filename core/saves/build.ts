/** Builds all of a save apart from the scene, so that one which is refused changes nothing. */
import { checkInteger, errorFrom, messageOf, show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { decodeText, isBytes } from '../base/text-codec';
import { Component } from '../ecs/component';
import { Entity } from '../ecs/entity';
import { ACTIVE, ENABLED, HELD, PERSISTENT } from '../ecs/entity-state';
import { checkDepth } from '../ecs/hierarchy';
import type { Scene } from '../upward';
import { type Budget, ENTITY_COST } from './budget';
import { FORMAT, MAX_SIZE, type SavedEntity, type SavedScene, VERSION } from './format';
import { isDrawn } from './keeping';
import { Run } from './load-run';
import { saveParts } from './parts';
import { expectKind, expectNumbers, ValueReader } from './read-value';
import type { SavedFields } from './serializable';

/** A save: its text, or the bytes of that. */
export type SaveData = string | Uint8Array | ArrayBuffer;

/** @internal */
export interface Built {
  readonly entity: Entity;
  readonly tags: readonly string[];
  readonly components: Component[];
  readonly children: readonly Entity[];
}

/** @internal */
export interface Loaded {
  readonly built: readonly Built[];
  /** The components that draw, from the back, each with its entity. Null for version 1, which does not say. */
  readonly drawn: readonly [Entity, Component][] | null;
  readonly parts: ReadonlyMap<string, unknown>;
  readonly run: Run | null;
}

const NONE: readonly never[] = [];
const UNMADE = {} as Component;

function parse(given: SaveData, budget: Budget): SavedScene {
  const isBuffer = Object.prototype.toString.call(given) === '[object ArrayBuffer]';
  const data = isBuffer ? new Uint8Array(given as ArrayBuffer) : given;
  if (typeof data !== 'string' && !isBytes(data))
    throw new Error(`it should be text or bytes, but is ${show(data)}`);
  if (data.length > MAX_SIZE) throw new Error('it is larger than 64 MiB');
  const text = decodeText(data);
  if (text === null) throw new Error('it is neither UTF-8 nor UTF-16');
  budget.spendOnText(text);
  let save: SavedScene | null;
  try {
    save = JSON.parse(text) as SavedScene | null;
  } catch (error) {
    throw errorFrom(error, `it is damaged, or not JSON (${messageOf(error)})`);
  }
  if (save?.format !== FORMAT) throw new Error(`it is not a Keel save: its "format" is not "${FORMAT}"`);
  if (save.version !== 1 && save.version !== VERSION)
    throw new Error(`it has format version ${show(save.version)}, and this Keel reads 1 and ${VERSION}`);
  budget.spend(expectKind('"entities"', save.entities, 'array').length * ENTITY_COST);
  return save;
}

function flag(key: string, value: boolean | undefined, usual: boolean, bit: number): number {
  return expectKind(key, value ?? usual, 'boolean') ? bit : 0;
}

function create(reader: ValueReader, saved: SavedEntity, id: number): Entity {
  const kind = expectKind('it', saved, 'object').class === undefined ? null : reader.kindOf(saved.class!);
  if (kind && !(kind.type.prototype instanceof Entity)) throw new Error(`${kind.name} is not an entity`);
  const entity = kind ? new (kind.type as new () => Entity)() : new Entity();
  (entity as { id: number }).id = id;
  entity.$flags =
    HELD |
    flag('enabled', saved.enabled, true, ENABLED) |
    flag('active', saved.active, true, ACTIVE) |
    flag('persistent', saved.persistent, false, PERSISTENT);
  entity.$name = expectKind('name', saved.name, 'string');
  entity.tag = saved.tag ?? 0;
  if (saved.updateOrder) entity.$more.updateOrder = expectKind('updateOrder', saved.updateOrder, 'number');
  if (saved.persistentId)
    entity.$more.persistentId = expectKind('persistentId', saved.persistentId, 'string');
  expectKind('components', saved.components, 'array');
  return entity;
}

/** Makes each component when it is first needed, since a field of another may hold it. */
class Components {
  private readonly made: Component[][];
  private readonly fields = new Map<Component, SavedFields>();

  constructor(
    private readonly reader: ValueReader,
    private readonly saved: readonly SavedEntity[],
  ) {
    this.made = saved.map(() => []);
    reader.componentAt = (index, type) => {
      const slot = saved[index].components.findIndex((each) => reader.kindOf(each).type === type);
      return slot < 0 ? null : this.at(index, slot);
    };
  }

  furnish(index: number): Built {
    const { reader } = this;
    const saved = this.saved[index];
    const entity = reader.entities[index];
    const types: AnyClass[] = [];
    if (saved.class) reader.fill(entity, saved.class, 0);
    for (let slot = 0; slot < saved.components.length; slot++) {
      const each = saved.components[slot];
      const component = this.at(index, slot);
      const { type, name } = reader.kindOf(each);
      if (types.indexOf(type) >= 0) throw new Error(`it has ${name} twice`);
      types.push(type);
      reader.fill(component, each, 0, this.fields.get(component));
    }
    const { tags = NONE, children = NONE } = saved;
    return {
      entity,
      components: this.made[index],
      tags:
        tags === NONE
          ? NONE
          : expectKind('tags', tags, 'array').map((tag) => expectKind('a tag', tag, 'string')),
      children:
        children === NONE
          ? NONE
          : expectKind('children', children, 'array').map((child) => reader.entityAt(child)),
    };
  }

  private at(index: number, slot: number): Component {
    const list = this.made[index];
    const saved = this.saved[index].components[slot];
    if (list[slot] === UNMADE)
      throw new Error(`${this.reader.kindOf(saved).name} is made from fields that lead back to it`);
    if (list[slot] !== undefined) return list[slot];
    list[slot] = UNMADE;
    const { made, fields } = this.reader.make(saved, 0);
    if (!(made instanceof Component)) throw new Error(`${this.reader.kindOf(saved).name} is not a component`);
    if (fields) this.fields.set(made, fields);
    return (list[slot] = made);
  }
}

/** `staying` are the scene's entities that the save does not replace. */
function checkLinks(built: readonly Built[], staying: readonly Entity[]): void {
  const parents = new Map<Entity, Entity>();
  const ids = new Set(staying.map((entity) => entity.$extras?.persistentId));
  for (const { entity, children } of built) {
    const id = entity.$extras?.persistentId;
    if (id && ids.has(id)) throw new Error(`two entities have the persistentId ${show(id)}`);
    if (id) ids.add(id);
    for (const child of children) {
      if (parents.has(child)) throw new Error(`entity ${show(child.name)} has two parents`);
      parents.set(child, entity);
    }
  }
  parents.forEach((parent: Entity | undefined, child) => {
    const what = `the ancestors of entity ${show(child.name)} form a cycle or are too many`;
    for (let depth = 1; parent; parent = parents.get(parent)) checkDepth(what, depth++);
  });
}

function drawnOf(built: readonly Built[], order: unknown): [Entity, Component][] {
  const drawn: [Entity, Component][] = [];
  for (const { entity, components } of built)
    for (const each of components) if (isDrawn(each)) drawn.push([entity, each]);
  if (order === undefined) return drawn;
  const sorted = expectNumbers('"order"', order, drawn.length).map((place) => drawn[place]);
  if (new Set(sorted).add(undefined as never).size <= drawn.length)
    throw new Error('"order" does not name each drawing once');
  return sorted;
}

function readPart(reader: ValueReader, name: string, saved: { version: number; data: unknown }): unknown {
  const part = saveParts.get(name);
  if (!part?.read) throw new Error('this game does not import the feature that saved it');
  const version = checkInteger('its version', expectKind('it', saved, 'object').version, 1, part.version);
  return part.read(reader.value(saved.data, 0), version);
}

/** @internal With `isAdded`, an exact save is read as a plain one. */
export function build(
  scene: Scene,
  data: SaveData,
  staying: readonly Entity[],
  isAdded: boolean,
  budget: Budget,
): Loaded {
  let where: string | number = '';
  let saved: SavedEntity[] = [];
  try {
    const save = parse(data, budget);
    const { parts: savedParts = {} } = save;
    const reader = new ValueReader(scene, save, budget);
    saved = save.entities;
    const run = save.run === undefined || isAdded ? null : new Run(scene, save.run, saved.length, staying);
    const firstId = scene.$store.nextId;
    if (run) reader.absent = run.standIns;
    for (where = 0; where < saved.length; where++)
      reader.entities.push(create(reader, saved[where], run ? run.ids[where] : firstId + where));
    const components = new Components(reader, saved);
    const built: Built[] = [];
    for (where = 0; where < saved.length; where++) built.push(components.furnish(where));
    where = '';
    checkLinks(built, staying);
    run?.read(reader);
    const drawn = save.version > 1 ? drawnOf(built, save.order) : null;
    const parts = new Map<string, unknown>();
    for (const name of Object.keys(expectKind('"parts"', savedParts, 'object'))) {
      where = ` at the part ${show(name)}`;
      parts.set(name, readPart(reader, name, savedParts[name]));
    }
    return { built, drawn, parts, run };
  } catch (error) {
    const place = typeof where === 'string' ? where : ` at entity ${where} (${show(saved[where]?.name)})`;
    throw errorFrom(
      error,
      `Cannot load the save${place}: ${messageOf(error).replace(/\.$/, '')}. The scene is unchanged.`,
    );
  }
}
