import { checkName, show } from '../base/check';
import { type AnyClass, type ClassMarker, nameOf, setName } from '../base/class-data';
import { setOwn } from '../base/collections';
import type { ServiceId } from '../services/service-key';
import type { Entity } from './entity';
import type { Layout } from './packed/fields';

/** A component class. */
export type ComponentType<T extends Component = Component> = AnyClass<T>;

/** @internal What the storage knows about a component class. It holds no state of any scene. */
export interface TypeInfo {
  /** The class that this describes. A subclass inherits its parent's info until it gets its own. */
  readonly type: ComponentType | null;
  readonly id: number;
  /** Whether instances have a hook to call; null until the first one is seen. */
  hooked: boolean | null;
  /** Null unless the class is packed. */
  readonly layout: Layout | null;
}

/** @internal */
export interface Described {
  readonly $info: TypeInfo;
}

/** Data that an entity carries. An entity has at most one component of each class. */
export abstract class Component {
  /** The entity that this is on. It is null before the component is added and after it is removed. */
  declare readonly entity: Entity;

  /** The id of the entity that this is on, or null. */
  get entityId(): number | null {
    return this.entity === null || this.entity.isDestroyed ? null : this.entity.id;
  }

  /** Called once the component is on its entity, before any system hears of it. */
  onAddedToEntity(): void {}

  /** Called when the component is removed or its entity destroyed, while its siblings can still be read. */
  onRemovedFromEntity(): void {}

  /** Called when a save has been loaded and all its entities exist. */
  onDeserialized(): void {}

  /** If defined, called each frame after the systems of the update phase. */
  update?(dt: number): void;

  /** If defined, called for each fixed step after the systems. */
  fixedUpdate?(dt: number): void;

  /** @internal Throws if the class is written in a way that cannot work. Called for its first instance. */
  $verify?(): void;

  /** @internal The component has come into a scene, by being added or with a persistent entity. */
  $enter?(): void;

  /** @internal The reverse of `$enter`. `moving` says that it goes on to another scene. */
  $exit?(moving: boolean): void;

  /** A service of the scene, its world or the engine. Repeated calls are served from a cache. */
  use<T>(id: ServiceId<T>): T {
    return ownerOf(this).scene.use(id);
  }

  /** Another component of the same entity, or an error that names it. */
  sibling<T extends Component>(type: ComponentType<T>): T {
    return ownerOf(this).get(type);
  }
}

// Defaults live on the prototype and the class: a constructor shared by every type would be megamorphic.
setOwn(Component.prototype, 'entity', null, false);
setOwn(Component, '$info', { type: null, id: 0, hooked: null, layout: null }, false);

let typeCount = 0;

/** @internal */
export function infoOf(type: ComponentType): TypeInfo {
  const info = (type as unknown as Described | undefined)?.$info;
  if (info === undefined)
    throw new TypeError(`Expected a class that extends Component, but got ${show(type)}.`);
  if (info.type === type) return info;
  const layout = (type as { $layout?: Layout }).$layout ?? null;
  const own: TypeInfo = { type, id: typeCount++, hooked: null, layout };
  setOwn(type, '$info', own, false);
  return own;
}

/** @internal */
export function ownerOf(component: Component): Entity {
  if (component.entity !== null) return component.entity;
  throw new Error(`${nameOf(component.constructor)} is not on an entity. Add it to one first.`);
}

/** @internal By the name given to `@ECSComponent`. A later class takes a name over, as reloaded code needs. */
export const namedComponents = new Map<string, ComponentType>();

/** Names a component class, for saves, the network and the inspector. The name survives minification. */
export function ECSComponent(name: string): ClassMarker<Component> {
  checkName('The name given to @ECSComponent', name);
  return (type) => {
    infoOf(type);
    setName(type, name);
    namedComponents.set(name, type);
    (type as { $onNamed?(type: object): void }).$onNamed?.(type);
    return type;
  };
}
