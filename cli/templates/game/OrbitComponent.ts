import { Component, ECSComponent, Property, Vec2 } from 'keel-ecs';

/** Makes an entity go round in a circle. After you change a `@Property`, run `npx keel-ecs generate`. */
@ECSComponent('Orbit')
export class OrbitComponent extends Component {
  angle = 0;

  @Property({ type: 'vector2', tooltip: 'In pixels from the top left, or from the parent.' })
  centre = new Vec2();

  @Property({ type: 'number', min: 0 })
  radius = 160;

  @Property({ type: 'number', tooltip: 'In radians a second.' })
  speed = 1.5;
}
