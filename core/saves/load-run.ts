/**
 * Gives a scene the run of an exact save.
 *
 * Hooks run as the entities arrive, as in any load, since systems build their own lists from them. They ran once
 * already in the run that was saved, so what they do to it a second time is undone.
 */
import { checkInteger, checkNumber, show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { hasOwn } from '../base/collections';
import { Vec2 } from '../base/vec2';
import { Component, type ComponentType, namedComponents } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { showDelta } from '../ecs/time';
import type { Scene } from '../upward';
import type { Built } from './build';
import { CLOCK_FIELDS, type SavedList, type SavedMembers, type SavedRun } from './format';
import { expectKind, expectNumbers, type ValueReader } from './read-value';
import { clockOf, serviceNameOf } from './save-run';
import { isNamed, type SavedFields, savedFieldsOf, SavedTypes, sortingNameOf } from './serializable';

function idsOf(what: string, steps: unknown): number[] {
  let id = 0;
  return expectNumbers(what, steps).map((step) => checkInteger(`each of ${what}`, (id += step), 1));
}

function checkLists(what: string, lists: SavedList[]): void {
  for (const { all, any = [], none = [], ids = [] } of expectKind(what, lists, 'array')) {
    for (const names of [all, any, none]) expectKind(`the types in ${what}`, names, 'array');
    idsOf(`the ids in ${what}`, ids);
  }
}

/** The system or service of each that was saved. A release build renames a class, so one with no name is known by its fields. */
function ownersOf<T extends { name: string; type: object | null }>(
  owners: T[],
  saved: SavedMembers[],
): (T | undefined)[] {
  const isSameBuild = saved.every(({ name }) => owners.some((owner) => owner.name === name));
  return saved.map(({ name, data }) => {
    const fields = Object.keys(data ?? {}).join();
    const isUnnamed = ({ type }: T): boolean => type !== null && !isNamed(type);
    const owner =
      owners.find((each) => each.name === name && (isSameBuild || !isUnnamed(each))) ??
      owners.find((each) => isUnnamed(each) && savedFieldsOf(each.type!).join() === fields) ??
      owners.find((each) => each.name === name);
    return owner && owners.splice(owners.indexOf(owner), 1)[0];
  });
}

/** Returns a function that puts back a component's marked numbers, strings, flags and vectors. */
function remember(component: Component): () => void {
  const fields = savedFieldsOf(component.constructor);
  const object = component as unknown as SavedFields;
  const values = fields.map((field) => object[field]);
  const copies = values.map((value) => (value instanceof Vec2 ? value.clone() : null));
  return () =>
    values.forEach((value, i) => {
      if (copies[i]) object[fields[i]] = (value as Vec2).copy(copies[i]);
      else if ((typeof value !== 'object' || value === null) && !Object.is(object[fields[i]], value))
        object[fields[i]] = value;
    });
}

/** @internal */
export class Run {
  readonly ids: number[];
  /** For each entity that was left out, the one of the scene's that has its name. */
  readonly standIns: (Entity | null)[];
  private readonly absent: { name: string; id: number }[] = [];
  /** The scene's entities that are the run's: those of the save, and those that stay. */
  private readonly known = new Set<Entity>();
  private readonly steps: (() => void)[] = [];
  private tickers: Component[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly saved: SavedRun,
    count: number,
    private readonly staying: readonly Entity[],
  ) {
    const { fixedStep, nextId, absent, random, clock, owed, lists, tables } = expectKind(
      '"run"',
      saved,
      'object',
    );
    if (scene.$updating) throw new Error('an exact save can only be loaded between frames');
    if (fixedStep !== scene.$systems.fixedDeltaTime)
      throw new Error(`it was made with a fixedDeltaTime of ${show(fixedStep)}`);
    this.ids = idsOf('its ids', saved.ids);
    for (const [name, steps] of expectKind('"absent"', absent, 'array'))
      for (const id of idsOf('its ids', steps)) this.absent.push({ name, id });
    const all = this.ids.concat(this.absent.map(({ id }) => id));
    checkInteger('its next id', nextId, 1, Number.MAX_SAFE_INTEGER);
    if (this.ids.length !== count || new Set(all).size < all.length || all.some((id) => id >= nextId))
      throw new Error('its ids do not fit its entities');
    expectNumbers('its random state', random, 5);
    for (const time of expectNumbers('its clock', clock, CLOCK_FIELDS.length))
      checkNumber('each part of its clock', time, 0);
    checkNumber('the rest of its fixed step', owed, -fixedStep, 2 * fixedStep);
    checkLists('"lists"', lists);
    checkLists('"tables"', tables);
    this.standIns = this.absent.map(() => null);
    this.match(staying);
  }

  /** Reads what may refer to the entities, once they are built. */
  read(reader: ValueReader): void {
    const { scene, saved, steps } = this;
    const members = (object: object, { name, version, data }: SavedMembers): void => {
      if (data === undefined) return;
      const type = object.constructor as AnyClass;
      const fields = reader.migrated({ type, name, version: version! }, data, 0);
      for (const field of savedFieldsOf(type))
        if (hasOwn(fields, field)) steps.push(() => void ((object as SavedFields)[field] = fields[field]));
    };
    const systems = scene.$systems
      .inOrderOfAdding()
      .map((system) => ({ system, name: sortingNameOf(system.constructor), type: system.constructor }));
    ownersOf(systems, expectKind('"systems"', saved.systems, 'array')).forEach((owner, i) => {
      const [system, each] = [owner?.system, saved.systems[i]];
      if (!system)
        throw new Error(
          `this scene has no system ${show(each.name)}; add it first, or name it with @ECSSystem`,
        );
      const state = {
        enabled: expectKind('enabled', each.enabled, 'boolean'),
        priority: expectKind('priority', each.priority, 'number'),
      };
      steps.push(() => void Object.assign(system, state));
      members(system, each);
    });
    const services = scene.services.ids().map((id) => {
      const type = typeof id === 'function' ? id : null;
      return { id, name: serviceNameOf(id), type };
    });
    ownersOf(services, expectKind('"services"', saved.services, 'array')).forEach((owner, i) => {
      const [id, each] = [owner?.id, saved.services[i]];
      if (!id)
        throw new Error(
          `there is no service ${show(each.name)}; register it first, or name it with a ServiceKey`,
        );
      members(scene.services.resolve(id) as object, each);
    });
    members(scene, expectKind('"scene"', saved.scene, 'object'));
    const components = (links: unknown): Component[] =>
      expectKind('a list of components', reader.value(links, 0) as unknown[], 'array').filter(
        (each) => each instanceof Component,
      );
    this.tickers = components(saved.tickers);
    const marks = components(saved.marks);
    steps.push(() => {
      scene.$changes.marks.clear();
      for (const component of marks) scene.$changes.mark(component);
    });
  }

  /** Called when the old entities are gone. Frees the ids that the new ones have. */
  makeRoom(built: readonly Built[]): void {
    for (const entity of this.staying) this.known.add(entity);
    this.dropStrangers();
    for (const { entity, components } of built) {
      this.known.add(entity);
      for (const component of components) this.steps.push(remember(component));
    }
    this.renumber(
      this.staying.filter((entity) => !entity.isDestroyed),
      [],
    );
  }

  /** Called when the new entities are in their lists. */
  restore(): void {
    this.dropStrangers();
    for (const step of this.steps) step();
    this.setTime();
  }

  /** Called last. What `onDeserialized` has made stands in for entities that were left out, too. */
  finish(): void {
    const { scene, saved } = this;
    const { $store: store, $queries: queries } = scene;
    const [known, made] = [true, false].map((wanted) =>
      scene.entities.filter((entity) => this.known.has(entity) === wanted),
    );
    this.match(made);
    this.renumber(made, known);
    this.setTime();
    store.reorders = saved.isSorted ? store.reorders + 1 : 0;
    store.hooks.reorder(this.tickers);

    const lists = queries.all();
    const types = new Map<string, ComponentType>(namedComponents);
    for (const {
      condition: { all, any, none },
    } of lists)
      for (const type of all.concat(any, none)) types.set(sortingNameOf(type), type);
    const declared = new SavedTypes();
    const typesOf = (names: string[] = []): ComponentType[] =>
      names.map((name) => (declared.find(name) ?? types.get(name)) as ComponentType);
    const areKnown = (list: ComponentType[]): boolean =>
      list.every((type) => type?.prototype instanceof Component);
    const orderOf = ({ ids = [] }: SavedList): Entity[] =>
      idsOf('', ids)
        .map((id) => scene.findEntityById(id)!)
        .filter(Boolean);
    // A list that the run had yet to make starts in the order of the ids, when it is first read.
    for (const list of lists) list.isDormant = true;
    for (const each of saved.lists) {
      const [all, any, none] = [each.all, each.any, each.none].map(typesOf);
      const { tag, name, nothing } = each;
      if (areKnown(all.concat(any, none)))
        queries.listFor({ all, any, none, tag, name, nothing }).reorder(orderOf(each));
    }
    store.tables?.reorder(
      saved.tables
        .filter(({ all }) => areKnown(typesOf(all)))
        .map((each) => [typesOf(each.all), orderOf(each)]),
    );
  }

  private setTime(): void {
    const { scene, saved } = this;
    scene.random.$words = saved.random;
    scene.$systems.owed = saved.owed;
    CLOCK_FIELDS.forEach((field, i) => (clockOf(scene)[field] = saved.clock[i]));
    showDelta();
  }

  private dropStrangers(): void {
    for (const entity of this.scene.entities) if (!this.known.has(entity)) entity.destroy();
  }

  /** Pairs entities with those of the same name that were left out: by their ids if they can be, and then in order. */
  private match(entities: readonly Entity[]): void {
    const { absent, standIns } = this;
    const places = new Map(absent.map(({ id }, i) => [id, i]));
    const others = new Map<string, Entity[]>();
    for (const entity of entities) {
      const place = places.get(entity.id);
      if (place !== undefined && absent[place].name === entity.name && !standIns[place])
        standIns[place] = entity;
      else (others.get(entity.name) ?? others.set(entity.name, []).get(entity.name)!).push(entity);
    }
    absent.forEach(({ name }, i) => (standIns[i] ??= others.get(name)?.shift() ?? null));
  }

  /** Gives each entity the id of the one that it stands for, or else one that the run has no use for. */
  private renumber(entities: readonly Entity[], others: readonly Entity[]): void {
    const store = this.scene.$store;
    const wanted = new Map(this.standIns.map((entity, i) => [entity, this.absent[i].id]));
    const taken = new Set(
      this.ids.concat(
        this.absent.map(({ id }) => id),
        others.map(({ id }) => id),
      ),
    );
    let free = 1;
    let { nextId } = this.saved;
    for (const entity of entities) store.lookup.byId.file(entity, false);
    for (const entity of entities) {
      let id = wanted.get(entity) ?? entity.id;
      if (!wanted.has(entity) && (taken.has(id) || id >= nextId)) {
        while (taken.has(free)) free++;
        id = free;
      }
      taken.add(id);
      if (id !== entity.id) {
        (entity as { id: number }).id = id;
        store.touched?.(entity);
      }
      store.lookup.byId.file(entity, true);
    }
    taken.forEach((id) => (nextId = Math.max(nextId, id + 1)));
    store.nextId = nextId;
  }
}
