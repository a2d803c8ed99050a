/** What an exact save keeps besides the entities, and what it cannot. */
import { type AnyClass, nameOf } from '../base/class-data';
import type { Entity } from '../ecs/entity';
import type { Condition } from '../ecs/matcher';
import { Clock } from '../ecs/time';
import { labelOf, type ServiceId } from '../services/service-key';
import type { Scene } from '../upward';
import { CLOCK_FIELDS, type SavedList, type SavedMembers, type SavedRun, toSteps } from './format';
import { isSaved, type Keeping } from './keeping';
import { saveParts } from './parts';
import { optionsOf, savedFieldsOf, sortingNameOf } from './serializable';
import type { ValueWriter } from './write-value';

/** @internal */
export function findLosses(scene: Scene, entities: readonly Entity[]): string[] {
  const losses = scene.$owner?.engine.findLosses() ?? [];
  if (scene.$updating) losses.push('the rest of this frame; save between frames, as on hide or in a promise');
  if (scene.commands.pendingCount > 0) losses.push('commands that have yet to run');
  for (const entity of entities) {
    for (const component of entity.components) {
      const lost = (component as Keeping).$lost?.();
      const isLeft = lost === undefined ? !isSaved(component, true) : false;
      const why = '$save' in component.constructor ? 'which takes input' : 'which is not @Serializable';
      if (lost || isLeft)
        losses.push(`${lost || `${nameOf(component.constructor)}, ${why},`} of ${entity.$label}`);
    }
  }
  saveParts.forEach((part) => losses.push(...(part.findLosses?.(scene) ?? [])));
  return losses;
}

/** @internal */
export function clockOf(scene: Scene): Clock {
  return scene.$owner?.clock ?? (scene.$clock ??= new Clock());
}

/** @internal */
export function serviceNameOf(id: ServiceId): string {
  return typeof id === 'function' ? sortingNameOf(id) : labelOf(id);
}

/** A condition, with names for its types. */
function describeList({ all, any, none, tag, name, nothing }: Condition): SavedList {
  const names = (types: readonly object[]): string[] => types.map(sortingNameOf).sort();
  return { all: names(all), any: any[0] && names(any), none: none[0] && names(none), tag, name, nothing };
}

function idsOf(entities: readonly Entity[]): number[] | undefined {
  const steps = toSteps(entities.map(({ id }) => id));
  return steps.every((step) => step > 0) ? undefined : steps;
}

/** @internal */
export function saveRun(
  scene: Scene,
  writer: ValueWriter,
  entities: readonly Entity[],
  absent: readonly Entity[],
): SavedRun {
  const { $store: store, $systems: systems, services } = scene;
  const membersOf = (object: object, name: string): SavedMembers => {
    const type = object.constructor as AnyClass;
    writer.path[0] = name;
    if (savedFieldsOf(type).length === 0) return { name };
    return { name, version: optionsOf(type)?.version ?? 1, data: writer.fields(object, 0) };
  };
  const runs: [string, number[]][] = [];
  for (const { name, id } of absent) {
    if (runs[runs.length - 1]?.[0] !== name) runs.push([name, []]);
    runs[runs.length - 1][1].push(id);
  }
  const links = (components: readonly { entity: Entity | null }[]): unknown =>
    writer.value(
      components.filter((each) => writer.indexes.has(each.entity) && optionsOf(each.constructor)),
      0,
    );
  const held = services.ids().filter((id) => {
    const instance = services.peek(id) as object | null;
    const isOwn = instance === scene || systems.slots.some(({ system }) => system === instance);
    return !isOwn && instance?.constructor && savedFieldsOf(instance.constructor).length > 0;
  });
  return {
    ids: toSteps(entities.map(({ id }) => id)),
    nextId: store.nextId,
    isSorted: store.reorders > 0,
    absent: runs.map(([name, ids]) => [name, toSteps(ids)]),
    random: scene.random.$words,
    clock: CLOCK_FIELDS.map((field) => clockOf(scene)[field]),
    fixedStep: systems.fixedDeltaTime,
    owed: systems.owed,
    lists: scene.$queries
      .all()
      .filter((list) => !list.isDormant)
      .map((list) => ({ ...describeList(list.condition), ids: idsOf(list.read()) })),
    tables: (store.tables?.order() ?? []).map(([types, members]) => ({
      all: types.map(sortingNameOf).sort(),
      ids: idsOf(members),
    })),
    tickers: links(store.hooks.order()),
    marks: links(
      Array.from(scene.$changes.marks)
        .filter(([, isOld]) => !isOld)
        .map(([component]) => component),
    ),
    systems: systems.inOrderOfAdding().map((system) => ({
      ...membersOf(system, sortingNameOf(system.constructor)),
      enabled: system.enabled,
      priority: system.priority,
    })),
    services: held.map((id) => membersOf(services.peek(id) as object, serviceNameOf(id))),
    scene: membersOf(scene, scene.name),
  };
}
