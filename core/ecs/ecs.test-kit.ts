import { Component, ECSComponent, EntitySystem } from 'keel-ecs';

@ECSComponent('A')
export class A extends Component {
  constructor(public value = 0) {
    super();
  }
}
@ECSComponent('B')
export class B extends Component {}
@ECSComponent('C')
export class C extends Component {}

/** Adds a system whose methods are given as an object. */
export function addSystem(scene, matcher, methods = {}) {
  return scene.addSystem(Object.assign(new (class Probe extends EntitySystem {})(matcher), methods));
}

export function make(scene, name, ...types) {
  const entity = scene.createEntity(name);
  for (const type of types) entity.add(new type());
  return entity;
}

export const names = (entities) => entities.map((entity) => entity.name).join('');
