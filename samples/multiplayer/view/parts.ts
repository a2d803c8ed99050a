import { type Component, type Entity, Transform } from 'keel-ecs';

/** Puts a component on a new child of `parent`, and returns it. */
export function attach<T extends Component>(parent: Entity, x: number, y: number, component: T): T {
  const child = parent.scene.createEntity();
  child.add(new Transform(x, y));
  return child.setParent(parent).add(component);
}
