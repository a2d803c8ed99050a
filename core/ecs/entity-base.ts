import { nameOf } from '../base/class-data';
import type { Scene } from '../upward';
import { NO_COLUMNS } from './columns';
import { type Component, type ComponentType, infoOf } from './component';
import type { Entity } from './entity';
import { ACTIVE, ENABLED, type Extras } from './entity-state';
import type { Block } from './packed/block';
import type { Signature } from './signature';
import type { Store } from './store';

/** Worked out once, since an import is loaded and tested at each use. */
const ON = ENABLED | ACTIVE;

/** The part of `Entity` that holds components. */
export abstract class EntityBase {
  /** Unique among the entities that its scene has ever had. */
  readonly id: number = 0;
  /** @internal */
  $columns = NO_COLUMNS;
  /** @internal */
  $index = 0;
  /** @internal Where its packed fields are. */
  $block: Block | null = null;
  /** @internal */
  $slot = 0;
  /** @internal */
  $signature = null as unknown as Signature;
  /** @internal */
  $flags = ON;
  /** @internal */
  $store: Store | null = null;
  /** @internal */
  $parent: Entity | null = null;
  /** @internal */
  $name = '';
  /** @internal */
  $extras: Extras | null = null;

  /** @internal How errors refer to it. */
  get $label(): string {
    return `entity ${JSON.stringify(this.$name)} (id ${this.id})`;
  }

  /** @internal */
  get $home(): Store {
    if (this.$store !== null) return this.$store;
    throw new Error(
      'This entity is in no scene. Make it with scene.createEntity or scene.spawn, and furnish it in setup().',
    );
  }

  /** The scene that it is in, or was in when it was destroyed. */
  get scene(): Scene {
    return this.$home.scene;
  }

  /** Its components, as a new array. */
  get components(): readonly Component[] {
    if (this.$columns.bare !== null) this.$columns.bare.fill(this as EntityBase as Entity);
    return this.$signature?.types.map((info) => this.$columns.byId[info.id][this.$index]!) ?? [];
  }

  /** A bit for each component type that it has, 32 to a word. The bits differ from run to run. */
  get componentMask(): readonly number[] {
    const words: number[] = [];
    for (const { id } of this.$signature?.types ?? []) {
      while (words.length <= id >>> 5) words.push(0);
      words[id >>> 5] = (words[id >>> 5] | (1 << id)) >>> 0;
    }
    return words;
  }

  /** The component of exactly this class, or null. */
  getComponent<T extends Component>(type: ComponentType<T>): T | null {
    const columns = this.$columns;
    // Without a JIT, `||` is the cheapest test, and `??` compiles to two.
    // prettier-ignore
    const component = (
      type === columns.type0 ? columns.column0 :
      type === columns.type1 ? columns.column1 :
      type === columns.type2 ? columns.column2 :
      type === columns.type3 ? columns.column3 :
      columns.find(type, this as EntityBase as Entity)
    )[this.$index];
    return (component as T | null) || null;
  }

  /** The component of exactly this class, or an error that names it. */
  get<T extends Component>(type: ComponentType<T>): T {
    const component = this.getComponent(type);
    if (component !== null) return component;
    const state = this.$store !== null && this.$columns === NO_COLUMNS ? ': it is destroyed' : '';
    throw new Error(`There is no ${nameOf(type)} on ${this.$label}${state}.`);
  }

  /** Whether it has a component of exactly this class. */
  hasComponent(type: ComponentType): boolean {
    return this.getComponent(type) !== null;
  }

  /** Another spelling of `hasComponent`. */
  has(type: ComponentType): boolean {
    return this.getComponent(type) !== null;
  }

  /** Its components of this class or of any subclass. */
  getComponents<T extends Component>(type: ComponentType<T>): T[] {
    return this.components.filter((component): component is T => component instanceof type);
  }

  /** A component of this class or of any subclass, or null. */
  getComponentByType<T extends Component>(type: ComponentType<T>): T | null {
    return this.getComponent(type) ?? this.getComponents(type)[0] ?? null;
  }

  /** Adds a component and returns it. A second one of the same class is refused. */
  addComponent<T extends Component>(component: T): T {
    (this.$store ?? this.$home).add(this as EntityBase as Entity, component);
    return component;
  }

  /** Another spelling of `addComponent`. */
  add<T extends Component>(component: T): T {
    return this.addComponent(component);
  }

  /** Adds several components, in order. */
  addComponents<T extends Component[]>(components: readonly [...T]): T {
    return components.map((component) => this.addComponent(component)) as T;
  }

  /** Makes a component from these constructor arguments, and adds it. */
  createComponent<T extends Component, Args extends unknown[]>(
    type: new (...args: Args) => T,
    ...args: Args
  ): T {
    return this.addComponent(new type(...args));
  }

  /** The component of this class, made from these arguments if there is none yet. */
  getOrCreateComponent<T extends Component, Args extends unknown[]>(
    type: new (...args: Args) => T,
    ...args: Args
  ): T {
    return this.getComponent(type as unknown as ComponentType<T>) ?? this.createComponent(type, ...args);
  }

  /** Removes the component of this class and returns it, or null if there was none. */
  removeComponentByType<T extends Component>(type: ComponentType<T>): T | null {
    return (this.$store ?? this.$home).remove(this as EntityBase as Entity, infoOf(type)) as T | null;
  }

  /** Another spelling of `removeComponentByType`. */
  remove<T extends Component>(type: ComponentType<T>): T | null {
    return this.removeComponentByType(type);
  }

  /** Removes this very component. Nothing happens if it is not on this entity. */
  removeComponent(component: Component): void {
    const type = component.constructor as ComponentType;
    if (this.getComponent(type) === component) this.removeComponentByType(type);
  }

  /** Removes several components. The result has a null for each that was absent. */
  removeComponentsByTypes(types: readonly ComponentType[]): (Component | null)[] {
    return types.map((type) => this.removeComponentByType(type));
  }

  /** Removes every component. */
  removeAllComponents(): void {
    for (const component of this.components) this.removeComponent(component);
  }

  /** Tells reactive queries that these components changed, and still layers that this branch did. */
  markDirty(...components: Component[]): void {
    for (const component of components) {
      if (component.entity !== (this as EntityBase)) {
        throw new Error(
          `Cannot mark this ${nameOf(component.constructor)} dirty: it is not on ${this.$label}.`,
        );
      }
      this.scene.$changes.mark(component);
    }
    this.$store?.touched?.(this as EntityBase as Entity);
  }
}
