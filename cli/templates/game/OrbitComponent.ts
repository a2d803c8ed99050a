import { Component, ECSComponent } from 'keel-ecs';

/** Makes an entity go round in a circle. */
@ECSComponent('Orbit')
export class OrbitComponent extends Component {
  angle = 0;
  radius = 160;
  /** In radians a second. */
  speed = 1.5;
}
