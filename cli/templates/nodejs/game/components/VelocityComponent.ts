import { Component, ECSComponent } from 'keel-ecs';

/** In pixels a second. To send a field to the clients, mark it with `@sync()` from keel-ecs/network. */
@ECSComponent('Velocity')
export class VelocityComponent extends Component {
  x = 120;
  y = 80;
}
