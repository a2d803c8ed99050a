import { InputManagerKey, System } from 'keel-ecs';
import { NetworkServiceToken } from 'keel-ecs/network';

/** Sends the keys to the server. The cooldowns are `step`'s business. */
export class Controls extends System {
  protected override onInitialize(): void {
    this.use(InputManagerKey).mapActions({
      left: ['ArrowLeft', 'KeyA'],
      right: ['ArrowRight', 'KeyD'],
      up: ['ArrowUp', 'KeyW'],
      down: ['ArrowDown', 'KeyS'],
      fire: ['Space'],
      dash: ['ShiftLeft', 'ShiftRight', 'KeyE'],
    });
  }

  override update(): void {
    const input = this.use(InputManagerKey);
    this.use(NetworkServiceToken).sendInput({
      moveDir: { x: input.getAxis('left', 'right'), y: input.getAxis('up', 'down') },
      actions: ['fire', 'dash'].filter((action) => input.isPressed(action)),
    });
  }
}
