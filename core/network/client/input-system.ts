import { EntitySystem } from '../../ecs/entity-system';
import { Matcher } from '../../ecs/matcher';
import { ECSSystem, Phase } from '../../ecs/system';
import { Time } from '../../ecs/time';
import { NetworkIdentity } from '../components';
import type { NetworkService } from './network-service';
import { show } from './sync-system';

/** Sends the frame's input and moves the local player by it, after the update phase. */
export class NetworkInputSystem extends EntitySystem {
  override readonly phase: Phase = Phase.LateUpdate;

  /** `NetworkPlugin` makes one, with its own service. */
  constructor(private readonly service: NetworkService) {
    super(Matcher.all(NetworkIdentity));
  }

  /** Moves the player in this direction for this frame. Call it in each frame for as long as the key is held. */
  addMoveInput(x: number, y: number): void {
    this.service.sendInput({ moveDir: { x, y } });
  }

  /** Sends an action, whose name has at most 32 characters. */
  addActionInput(action: string): void {
    this.service.sendInput({ actions: [action] });
  }

  /** Takes back what was added in this frame. */
  clearInput(): void {
    this.service.$inputs.clear();
  }

  protected override process(): void {
    const { $player: player, $playback: playback } = this.service;
    const dt = Time.unscaledDeltaTime;
    this.service.$endFrame(dt);
    if (player.entity !== null)
      show(player.entity, player.placeAt(playback.clock.tick, this.service.$inputs.alpha), dt);
  }
}
ECSSystem('NetworkInputSystem', { updateOrder: -1000 })(NetworkInputSystem);
