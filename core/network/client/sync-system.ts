import type { Entity } from '../../ecs/entity';
import { EntitySystem } from '../../ecs/entity-system';
import { Matcher } from '../../ecs/matcher';
import { ECSSystem, Phase } from '../../ecs/system';
import { Time } from '../../ecs/time';
import { NetworkIdentity, NetworkTransform } from '../components';
import type { ITransformState } from '../movement';
import { FieldWriter } from './field-writer';
import type { NetworkService } from './network-service';

/** @internal Puts an entity in a place. `dt` is the time that it took to get there. */
export function show(entity: Entity, state: ITransformState, dt: number): void {
  const transform = entity.getComponent(NetworkTransform);
  if (transform === null) return;
  const { position, velocity } = transform;
  if (dt > 0) {
    velocity.x = (state.x - position.x) / dt;
    velocity.y = (state.y - position.y) / dt;
  }
  transform.position = state;
  transform.rotation = state.rotation;
}

/** Gives entities their interpolated places and their `@sync` fields, before the game's own systems run. */
export class NetworkSyncSystem extends EntitySystem {
  override readonly phase: Phase = Phase.EarlyUpdate;
  private fields: FieldWriter | null = null;

  /** `NetworkPlugin` makes one, with its own service. */
  constructor(private readonly service: NetworkService) {
    super(Matcher.all(NetworkIdentity));
  }

  protected override process(): void {
    const { $replica: replica, $playback: playback, $player: player } = this.service;
    if (this.service.$welcome === null) return;
    const fields = (this.fields ??= new FieldWriter(replica));
    const dt = Time.unscaledDeltaTime;
    player.catchUp();
    playback.cast.forEach((remote) => {
      const { entity } = remote;
      // The predicted entity is moved by the input system, once the frame's input is known.
      if (entity === null || entity.isDestroyed || remote.isPredicted) return;
      show(entity, remote.track!.at(playback.clock.tick), dt);
      if (remote.stale.size > 0) fields.assign(remote, entity);
    });
    playback.endFrame();
  }
}
ECSSystem('NetworkSyncSystem', { updateOrder: -1000 })(NetworkSyncSystem);
