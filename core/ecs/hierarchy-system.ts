import { setOwn } from '../base/collections';
import type { Entity } from './entity';
import { childrenOf, depthOf, HierarchyComponent, isAncestor, setParent } from './hierarchy';
import { Matcher } from './matcher';
import { ECSSystem } from './system';
import { PassiveSystem } from './system-kinds';

/** Questions and edits on the tree of entities. The tree itself works without this system. */
export class HierarchySystem extends PassiveSystem {
  constructor() {
    super(Matcher.all(HierarchyComponent));
  }

  /** The same as `child.setParent(parent)`. A cycle is refused. */
  setParent(child: Entity, parent: Entity | null): void {
    setParent(child, parent);
    watchChildren(parent);
  }

  /** Makes `child` the child of `parent` at this position; a negative one means the end. */
  insertChildAt(parent: Entity, child: Entity, index: number): void {
    setParent(child, parent, index < 0 ? Infinity : index);
    watchChildren(parent);
  }

  /** Makes `child` a root, if it is a child of `parent`. Returns whether it was. */
  removeChild(parent: Entity, child: Entity): boolean {
    if (child.parent !== parent) return false;
    setParent(child, null);
    return true;
  }

  /** Makes every child a root. */
  removeAllChildren(parent: Entity): void {
    for (const child of parent.children.reverse()) setParent(child, null);
  }

  /** The same as `entity.parent`. */
  getParent(entity: Entity): Entity | null {
    return entity.parent;
  }

  /** The same as `entity.children`. */
  getChildren(entity: Entity): Entity[] {
    return entity.children;
  }

  /** How many children it has. */
  getChildCount(entity: Entity): number {
    return childrenOf(entity).length;
  }

  /** Whether it has any child. */
  hasChildren(entity: Entity): boolean {
    return childrenOf(entity).length > 0;
  }

  /** Whether `ancestor` is above `entity`, at any distance. */
  isAncestorOf(ancestor: Entity, entity: Entity): boolean {
    return isAncestor(ancestor, entity);
  }

  /** Whether `descendant` is below `entity`, at any distance. */
  isDescendantOf(descendant: Entity, entity: Entity): boolean {
    return isAncestor(entity, descendant);
  }

  /** Its topmost ancestor, or itself. */
  getRoot(entity: Entity): Entity {
    return entity.parent === null ? entity : this.getRoot(entity.parent);
  }

  /** How many ancestors it has. */
  getDepth(entity: Entity): number {
    return depthOf(entity);
  }

  /** Whether it and all its ancestors are `active`. */
  isActiveInHierarchy(entity: Entity): boolean {
    return entity.active && (entity.parent === null || this.isActiveInHierarchy(entity.parent));
  }

  /** The entities of this system that have no parent. */
  getRootEntities(): Entity[] {
    return this.entities.filter((entity) => entity.parent === null);
  }

  /** The first child, or with `recursive` descendant, that has this name. */
  findChild(entity: Entity, name: string, recursive = false): Entity | null {
    return below(entity, recursive).find((child) => child.name === name) ?? null;
  }

  /** The children, or with `recursive` descendants, that have this tag. */
  findChildrenByTag(entity: Entity, tag: number | string, recursive = false): Entity[] {
    return below(entity, recursive).filter((child) => child.hasTag(tag));
  }

  /** Visits the children, or with `recursive` all descendants, each before its own children. */
  forEachChild(entity: Entity, visit: (child: Entity) => void, recursive = false): void {
    for (const child of below(entity, recursive)) if (!child.isDestroyed) visit(child);
  }
}
ECSSystem('HierarchySystem')(HierarchySystem);

/** In debug mode, warns if these children die with their parent: where this system comes from, they outlive it. */
function watchChildren(parent: Entity | null): void {
  const links = parent?.$store?.warn ? parent.getComponent(HierarchyComponent) : null;
  if (links === null) return;
  const exit = (moving: boolean): void => {
    if (parent!.isDestroyed && links.$children.length > 0)
      parent!.$home.warn?.(
        'Children',
        'Children were destroyed with their parent. To keep them, call removeAllChildren first.',
      );
    HierarchyComponent.prototype.$exit.call(links, moving);
  };
  setOwn(links, '$exit', exit, false);
}

function below(entity: Entity, recursive: boolean, found: Entity[] = []): Entity[] {
  for (const child of childrenOf(entity)) {
    found.push(child);
    if (recursive) below(child, true, found);
  }
  return found;
}
