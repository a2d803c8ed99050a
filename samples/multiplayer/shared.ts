/** What the server and the clients of the coin race both need. */
import { Component, ECSComponent, PortableMath } from 'keel-ecs';
import { type MoveFunction, sync } from 'keel-ecs/network';

export const FIELD = { width: 960, height: 640, margin: 24 };
const SPEED = 260;

@ECSComponent('Racer')
export class Racer extends Component {
  @sync() name = '';
  @sync() color = 0xffffff;
  @sync() coins = 0;
}

const within = (value: number, size: number): number =>
  Math.max(FIELD.margin, Math.min(size - FIELD.margin, value));

export const move: MoveFunction = (state, { moveDir, dt }) => {
  if (moveDir.x === 0 && moveDir.y === 0) return;
  state.x = within(state.x + moveDir.x * SPEED * dt, FIELD.width);
  state.y = within(state.y + moveDir.y * SPEED * dt, FIELD.height);
  state.rotation = PortableMath.atan2(moveDir.y, moveDir.x);
};
