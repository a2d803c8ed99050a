import { errorFrom, messageOf } from '../base/check';
import { nameOf } from '../base/class-data';
import { setOwn } from '../base/collections';
import type { Component } from '../ecs/component';
import { Entity } from '../ecs/entity';
import type { Scene } from '../upward';
import { FORMAT, MAX_SIZE, type SavedEntity, type SavedScene, VERSION } from './format';
import { isDrawn, isKept, isSaved, type Keeping, type SaveFilter } from './keeping';
import { saveParts } from './parts';
import { findLosses, saveRun } from './save-run';
import { sortingNameOf } from './serializable';
import { ValueWriter } from './write-value';

/** Settings of `scene.serialize`. */
export interface SaveOptions {
  /** Also keeps all that the run needs to have the same future once it is loaded. Save between frames. */
  exact?: boolean;
  /** Says which entities to keep. One that is left out takes those under it along. */
  filter?: SaveFilter;
  /** Hears of each thing that an exact save cannot keep. Without this, such a thing is an error. */
  onLoss?: (what: string) => void;
}

const serialOf = (component: Component): number => (component as Keeping).$serial ?? -1;

/** An entity's own order of components depends on the order in which a program first met their classes. */
function byDrawingAndName(a: Component, b: Component): number {
  return serialOf(a) - serialOf(b) || (sortingNameOf(a.constructor) < sortingNameOf(b.constructor) ? -1 : 1);
}

function writeEntity(writer: ValueWriter, entity: Entity, components: readonly Component[]): SavedEntity {
  const extras = entity.$extras;
  const saved: SavedEntity = { name: entity.name, components: [] };
  writer.path[0] = entity;
  if (entity.constructor !== Entity) saved.class = writer.object(entity, 0);
  if (!entity.enabled) saved.enabled = false;
  if (!entity.active) saved.active = false;
  if (entity.isPersistent) saved.persistent = true;
  if (extras?.persistentId) saved.persistentId = extras.persistentId;
  if (extras?.tag) saved.tag = extras.tag;
  if (extras?.tags?.size) saved.tags = Array.from(extras.tags);
  if (extras?.updateOrder) saved.updateOrder = extras.updateOrder;
  for (const child of entity.children) {
    const index = writer.indexes.get(child) ?? -1;
    if (index >= 0) (saved.children ??= []).push(index);
  }
  for (let i = 0; i < components.length; i++) saved.components.push(writer.object(components[i], 0));
  return saved;
}

/** The entities of a save, each with its components; and those that are left out. */
interface Choice {
  readonly entities: Entity[];
  readonly components: Component[][];
  readonly absent: Entity[];
}

function choose(scene: Scene, { exact = false, filter }: SaveOptions): Choice {
  const choice: Choice = { entities: [], components: [], absent: [] };
  const saved = (component: Component): boolean => isSaved(component, exact);
  for (const entity of scene.entities) {
    const { components } = entity;
    if (!isKept(entity, filter, components)) choice.absent.push(entity);
    else {
      choice.entities.push(entity);
      choice.components.push(components.filter(saved).sort(byDrawingAndName));
    }
  }
  return choice;
}

function drawOrderOf({ components }: Choice): number[] | undefined {
  const serials: number[] = [];
  for (const list of components)
    for (const component of list) if (isDrawn(component)) serials.push(serialOf(component));
  if (serials.every((serial, i) => i === 0 || serial > serials[i - 1])) return undefined;
  return serials.map((_, i) => i).sort((a, b) => serials[a] - serials[b]);
}

function write(scene: Scene, writer: ValueWriter, choice: Choice, exact: boolean): SavedScene {
  const { entities, components, absent } = choice;
  entities.forEach((entity, i) => writer.indexes.set(entity, i));
  if (exact) absent.forEach((entity, i) => writer.indexes.set(entity, -1 - i));
  writer.path.push(null);
  const saved: SavedScene = {
    format: FORMAT,
    version: VERSION,
    types: writer.types,
    entities: entities.map((entity, i) => writeEntity(writer, entity, components[i])),
    shared: writer.shared,
    order: drawOrderOf(choice),
  };
  saveParts.forEach((part, name) => {
    writer.path[0] = `the part ${name}`;
    const data = exact || !part.isExact ? part.save?.(scene) : undefined;
    if (data !== undefined)
      setOwn((saved.parts ??= {}), name, { version: part.version, data: writer.value(data, 0) });
  });
  if (exact) saved.run = saveRun(scene, writer, entities, absent);
  return saved;
}

function placeOf([what, ...way]: unknown[]): string {
  const fields = [0, 2, 4]
    .filter((i) => i < way.length)
    .map((i) => `${nameOf(way[i] as object)}.${String(way[i + 1])}`);
  return [what instanceof Entity ? what.$label : String(what), ...fields].join(', ');
}

/** @internal */
export function saveScene(scene: Scene, options: SaveOptions): string {
  const { exact = false, onLoss } = options;
  const choice = choose(scene, options);
  const losses = exact ? findLosses(scene, choice.entities) : [];
  if (onLoss) losses.forEach((what) => onLoss(what));
  else if (losses.length > 0) {
    const more = losses.length > 10 ? `\n- and ${losses.length - 10} more` : '';
    throw new Error(
      `Cannot save scene ${scene.name} exactly. Let these end, leave their entities out with filter, or accept them with onLoss:\n- ${losses.slice(0, 10).join('\n- ')}${more}`,
    );
  }
  let writer = new ValueWriter(scene, exact);
  let text: string;
  try {
    let saved = write(scene, writer, choice, exact);
    if (writer.repeated.size > 0)
      saved = write(scene, (writer = new ValueWriter(scene, exact, writer.repeated, true)), choice, exact);
    text = JSON.stringify(saved);
  } catch (error) {
    throw errorFrom(error, `Cannot save ${placeOf(writer.path)}: ${messageOf(error)}.`);
  }
  if (text.length > MAX_SIZE)
    throw new RangeError(`Cannot save scene ${scene.name}: a save may be at most 64 MiB.`);
  return text;
}
