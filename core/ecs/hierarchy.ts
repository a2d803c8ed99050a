import { removeFrom } from '../base/collections';
import { Component, ECSComponent } from './component';
import type { Entity } from './entity';

/** The most levels of parents that an entity may have. */
const MAX_DEPTH = 256;

/** Links an entity to its parent and children. `setParent` adds it to both. */
export class HierarchyComponent extends Component {
  /** @internal */
  readonly $children: Entity[] = [];

  /** The parent's id, or null. */
  get parentId(): number | null {
    return this.entity?.$parent?.id ?? null;
  }

  /** The children's ids, in order. */
  get childIds(): number[] {
    return this.$children.map((child) => child.id);
  }

  /** How many ancestors the entity has. */
  get depth(): number {
    return this.entity === null ? 0 : depthOf(this.entity);
  }

  /** @internal */
  $lost(): null {
    return null;
  }

  /** @internal */
  override $exit(moving: boolean): void {
    if (moving) return;
    const children = this.$children;
    while (children.length > 0) {
      const child = children[children.length - 1];
      if (this.entity.isDestroyed) child.destroy();
      if (children[children.length - 1] === child) {
        children.pop();
        child.$parent = null;
        child.$home.touched?.(child);
      }
    }
    unlink(this.entity);
  }
}
ECSComponent('HierarchyComponent')(HierarchyComponent);

/** @internal The live array: copy it before running user code. */
export function childrenOf(entity: Entity): readonly Entity[] {
  return entity.getComponent(HierarchyComponent)?.$children ?? [];
}

/** @internal */
export function depthOf(entity: Entity): number {
  return entity.$parent === null ? 0 : 1 + depthOf(entity.$parent);
}

/** @internal */
export function isAncestor(ancestor: Entity, entity: Entity): boolean {
  return entity.$parent !== null && (entity.$parent === ancestor || isAncestor(ancestor, entity.$parent));
}

/** @internal */
export function checkDepth(what: string, depth: number): void {
  if (depth > MAX_DEPTH)
    throw new RangeError(`${what}: a hierarchy may be at most ${MAX_DEPTH} levels deep.`);
}

function heightOf(entity: Entity): number {
  return childrenOf(entity).reduce((height, child) => Math.max(height, 1 + heightOf(child)), 0);
}

function unlink(child: Entity): void {
  const siblings = child.$parent?.getComponent(HierarchyComponent)?.$children;
  if (siblings) removeFrom(siblings, child);
  child.$parent = null;
  if (!child.isDestroyed) child.$store?.touched?.(child);
}

function checkLink(child: Entity, parent: Entity): void {
  const what = `Cannot put ${child.$label} under ${parent.$label}`;
  if (child.isDestroyed || parent.isDestroyed) throw new Error(`${what}: one of them is destroyed.`);
  if (child.scene !== parent.scene) throw new Error(`${what}: they are in different scenes.`);
  if (child === parent || isAncestor(child, parent)) throw new Error(`${what}: that would make a cycle.`);
  checkDepth(what, depthOf(parent) + 1 + heightOf(child));
}

/** @internal Makes `child` the child at `index` (default: the last) of `parent`, or a root. */
export function setParent(child: Entity, parent: Entity | null, index = Infinity): void {
  if (parent === null) return unlink(child);
  checkLink(child, parent);
  if (!child.has(HierarchyComponent) || !parent.has(HierarchyComponent)) {
    // Adding runs hooks, which may change anything, so the link is checked again.
    (child.has(HierarchyComponent) ? parent : child).add(new HierarchyComponent());
    if (!child.isDestroyed && !parent.isDestroyed) setParent(child, parent, index);
    return;
  }
  unlink(child);
  child.$parent = parent;
  child.$home.links++;
  parent.get(HierarchyComponent).$children.splice(index, 0, child);
  child.$home.touched?.(child);
}
