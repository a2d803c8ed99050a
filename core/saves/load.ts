/** Loading builds everything apart from the scene first, so that a save that is refused changes nothing. */
import { checkInteger, errorFrom, messageOf, show } from '../base/check';
import { decodeText, isBytes } from '../base/text-codec';
import { Component, type ComponentType } from '../ecs/component';
import { Entity } from '../ecs/entity';
import { ACTIVE, ENABLED, HELD, PERSISTENT } from '../ecs/entity-state';
import { checkDepth } from '../ecs/hierarchy';
import type { Scene } from '../upward';
import { Budget, ENTITY_COST } from './budget';
import { FORMAT, MAX_SIZE, type SavedEntity, type SavedScene, VERSION } from './format';
import { saveParts } from './parts';
import { expectKind, ValueReader } from './read-value';

/** Settings of `scene.deserialize`. */
export interface LoadOptions {
  /** Lifts the limit on the memory that a save may take. */
  unlimited?: boolean;
}

interface Built {
  readonly entity: Entity;
  readonly tags: string[];
  readonly components: Component[];
  readonly children: Entity[];
}

function parse(data: string | Uint8Array, budget: Budget): SavedScene {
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
  if (save.version !== VERSION) {
    throw new Error(`it has format version ${show(save.version)}, and this Keel reads only ${VERSION}`);
  }
  budget.spend(expectKind('"entities"', save.entities, 'array').length * ENTITY_COST);
  return save;
}

function create(reader: ValueReader, saved: SavedEntity, id: number): Entity {
  const type = expectKind('it', saved, 'object').class === undefined ? Entity : reader.typeOf(saved.class!);
  if (type !== Entity && !(type.prototype instanceof Entity))
    throw new Error(`${saved.class!.type} is not an entity`);
  const entity = new (type as new () => Entity)();
  const flag = (key: 'enabled' | 'active' | 'persistent', usual: boolean, bit: number): number =>
    expectKind(key, saved[key] ?? usual, 'boolean') ? bit : 0;
  (entity as { id: number }).id = id;
  entity.$flags =
    HELD |
    flag('enabled', true, ENABLED) |
    flag('active', true, ACTIVE) |
    flag('persistent', false, PERSISTENT);
  entity.$name = expectKind('name', saved.name, 'string');
  entity.tag = saved.tag ?? 0;
  if (saved.updateOrder) entity.$more.updateOrder = expectKind('updateOrder', saved.updateOrder, 'number');
  if (saved.persistentId)
    entity.$more.persistentId = expectKind('persistentId', saved.persistentId, 'string');
  return entity;
}

function furnish(reader: ValueReader, saved: SavedEntity, entity: Entity): Built {
  if (saved.class) reader.object(saved.class, 0, entity);
  const seen = new Set<unknown>();
  const components = expectKind('components', saved.components, 'array').map((each) => {
    const component = reader.object(each, 0);
    if (!(component instanceof Component)) throw new Error(`${each.type} is not a component`);
    if (seen.has(each.type)) throw new Error(`it has ${each.type} twice`);
    seen.add(each.type);
    return component;
  });
  return {
    entity,
    components,
    tags: expectKind('tags', saved.tags ?? [], 'array').map((tag) => expectKind('a tag', tag, 'string')),
    children: expectKind('children', saved.children ?? [], 'array').map((index) => reader.entityAt(index)),
  };
}

function checkLinks(built: Built[]): void {
  const parents = new Map<Entity, Entity>();
  const ids = new Set<string>();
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

function readPart(reader: ValueReader, name: string, saved: { version: number; data: unknown }): unknown {
  const part = saveParts.get(name);
  if (part === undefined) throw new Error('this game does not import the feature that saved it');
  const version = checkInteger('its version', expectKind('it', saved, 'object').version, 1, part.version);
  return part.read(reader.value(saved.data, 0), version);
}

function build(
  data: string | Uint8Array,
  firstId: number,
  budget: Budget,
): { built: Built[]; parts: Map<string, unknown> } {
  let where = '';
  try {
    const { entities: saved, parts: savedParts = {} } = parse(data, budget);
    const reader = new ValueReader(budget);
    const at = <T>(index: number, step: () => T): T => {
      where = ` at entity ${index} (${show(saved[index]?.name)})`;
      return step();
    };
    saved.forEach((each, i) => at(i, () => reader.entities.push(create(reader, each, firstId + i))));
    const built = saved.map((each, i) => at(i, () => furnish(reader, each, reader.entities[i])));
    where = '';
    checkLinks(built);
    const parts = new Map<string, unknown>();
    for (const name of Object.keys(expectKind('"parts"', savedParts, 'object'))) {
      where = ` at the part ${show(name)}`;
      parts.set(name, readPart(reader, name, savedParts[name]));
    }
    return { built, parts };
  } catch (error) {
    throw errorFrom(
      error,
      `Cannot load the save${where}: ${messageOf(error).replace(/\.$/, '')}. The scene is unchanged.`,
    );
  }
}

/** @internal */
export function loadScene(scene: Scene, data: string | Uint8Array, { unlimited = false }: LoadOptions): void {
  const store = scene.$store;
  const { built, parts } = build(data, store.nextId, new Budget(unlimited));
  const { errors } = store;
  const forLiving = (step: (each: Built) => void): void => {
    for (const each of built) if (!each.entity.isDestroyed) errors.guard('Loading a save', () => step(each));
  };

  errors.holds++;
  store.nextId += built.length;
  scene.destroyAllEntities();
  for (const { entity } of built) {
    if (entity.updateOrder !== 0) store.reorders++;
    store.seat(entity, entity.id);
  }
  forLiving(({ entity, tags }) => {
    for (const tag of tags) entity.tags.add(tag);
    store.emit('entity:created', entity);
  });
  forLiving(({ entity, children }) =>
    children.forEach((child) => child.isDestroyed || child.setParent(entity)),
  );
  forLiving(({ entity, components }) => {
    for (const component of components) {
      // A sibling's hook may have added a fresh one. The saved one wins.
      entity.remove(component.constructor as ComponentType);
      entity.add(component);
    }
  });
  forLiving(({ entity }) => store.setFlag(entity, HELD, false));
  saveParts.forEach((part, name) => errors.guard('Loading a save', () => part.load(scene, parts.get(name))));
  forLiving(({ entity, components }) => {
    for (const component of components) if (component.entity === entity) component.onDeserialized();
    entity.onDeserialized?.();
  });
  errors.holds--;
  errors.raise();
}
