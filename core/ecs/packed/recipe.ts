import { show } from '../../base/check';
import { nameOf } from '../../base/class-data';
import { type Component, infoOf, type TypeInfo } from '../component';
import { hasHooks } from '../component-hooks';
import type { Entity } from '../entity';
import type { Signature } from '../signature';
import type { Store } from '../store';
import type { PackedState } from './fields';

/** @internal What a spawner knows of its classes, and its slow ways. */
export class Recipe {
  readonly signature: Signature;
  /** For each value that the spawner takes: what stands in for it, and its place among the table's lanes. */
  readonly defaults: number[] = [];
  readonly places: number[] = [];
  private readonly labels: string[] = [];
  readonly infos: TypeInfo[];
  /** The signatures that the entity has, from before its first component to after its last. */
  private readonly steps: Signature[];
  /** Whether the classes have neither hooks nor ordinary fields. */
  private readonly plain: boolean;

  constructor(
    private readonly store: Store,
    types: readonly (new () => Component)[],
    readonly name: string,
  ) {
    const infos = (this.infos = types.map((type) => infoOf(type)));
    const twice = types.find((type, i) => types.indexOf(type) < i);
    if (twice !== undefined)
      throw new Error(`createSpawner got ${nameOf(twice)} twice. An entity has only one.`);
    if (infos.every(({ layout }) => layout === null))
      throw new TypeError('createSpawner needs a packed component. Use defineBlueprint instead.');

    const samples = types.map((type) => new type());
    samples.forEach((sample, i) => {
      sample.$verify?.();
      infos[i].hooked ??= hasHooks(sample);
    });
    this.steps = [store.graph.root];
    infos.forEach((info, i) => this.steps.push(store.graph.adding(this.steps[i], info)!.to));
    this.signature = this.steps[infos.length];
    this.plain =
      !this.signature.hooked &&
      samples.every((sample) => Object.keys(sample).every((key) => key === '$data'));

    infos.forEach(({ id, layout }, i) => {
      const first = infos.reduce((sum, other) => sum + (other.id < id ? widthOf(other) : 0), 0);
      layout?.names.forEach((field, at) => {
        this.defaults.push((samples[i] as unknown as Record<string, number>)[field]);
        this.places.push(first + at);
        this.labels.push(`${nameOf(types[i])}.${field}`);
      });
    });
  }

  /** Whether no hook, field or list needs the components, even while the entity has only some of them. */
  isUnseen(): boolean {
    return this.plain && !this.steps.some(hasLists);
  }

  /** The components, with the values that stand in `staged` from `start` on. */
  components(staged: readonly number[], start: number): Component[] {
    // Read first, since a constructor is the game's code and may spawn too.
    const values = staged.slice(start, start + this.defaults.length);
    let at = 0;
    return this.infos.map((info) => {
      const component = new (info.type as new () => Component)();
      if (info.layout !== null)
        (component as unknown as PackedState).$data = values.slice(at, (at += widthOf(info)));
      return component;
    });
  }

  /** Makes the entity in the ordinary way. */
  build(staged: readonly number[], start: number): Entity {
    const components = this.components(staged, start);
    const entity = this.store.scene.createEntity(this.name);
    for (let i = 0; i < components.length && !entity.isDestroyed; i++) this.store.add(entity, components[i]);
    return entity;
  }

  fallback(at: number, value: unknown): number {
    if (value === undefined) return this.defaults[at];
    throw new TypeError(`${this.labels[at]} holds a number, not ${show(value)}.`);
  }

  refuseExtra(): never {
    throw new RangeError(`The spawner of ${show(this.name)} got more values than ${this.labels.join(', ')}.`);
  }
}

function widthOf({ layout }: TypeInfo): number {
  return layout === null ? 0 : layout.names.length;
}

function hasLists({ lists }: Signature): boolean {
  return lists.length > 0;
}
