import { checkName, isThenable, show } from '../../base/check';
import { Entity } from '../../ecs/entity';
import { EntitySystem } from '../../ecs/entity-system';
import { Matcher } from '../../ecs/matcher';
import { ECSSystem, Phase } from '../../ecs/system';
import { Time } from '../../ecs/time';
import type { Scene } from '../../runtime/scene';
import { entitiesSince, errorsOf, nextEntityId } from '../../runtime/seam';
import { NetworkIdentity, NetworkTransform } from '../components';
import type { MsgSpawn } from './config';
import type { NetworkService } from './network-service';
import type { Remote } from './replica';

/** Makes the client's side of an entity. A `NetworkIdentity` and a `NetworkTransform` are added if it has none. */
export type PrefabFactory = (scene: Scene, spawn: MsgSpawn) => Entity;

/** Makes and destroys entities as the server does, before the game's own systems run. */
export class NetworkSpawnSystem extends EntitySystem {
  override readonly phase: Phase = Phase.EarlyUpdate;
  private readonly factories = new Map<string, PrefabFactory>();
  private readonly missing = new Set<string>();

  /** `NetworkPlugin` makes one, with its own service. */
  constructor(private readonly service: NetworkService) {
    super(Matcher.all(NetworkIdentity));
  }

  /** Sets the factory of a prefab. Entities of that prefab wait until it has one. */
  registerPrefab(prefabType: string, factory: PrefabFactory): void {
    checkName('The name of a prefab', prefabType);
    if (typeof factory !== 'function')
      throw new TypeError(
        `The factory of prefab ${show(prefabType)} must be a function, but is ${show(factory)}.`,
      );
    this.factories.set(prefabType, factory);
  }

  /** The entity with this network id, or null. */
  findEntity(netId: number): Entity | null {
    const entity = this.service.$playback.cast.get(netId)?.entity;
    return entity && !entity.isDestroyed ? entity : null;
  }

  protected override onAddedToScene(): void {
    this.service.$playback.cast.forEach((remote) => {
      remote.entity = this.findEntity(remote.netId);
      remote.built = remote.entity !== null;
    });
  }

  protected override process(): void {
    const playback = this.service.$playback;
    playback.startFrame(Time.unscaledDeltaTime);
    const { cast, orphans, playerId } = playback;
    while (orphans.length > 0) orphans.pop()!.destroy();
    cast.forEach((remote) => {
      if (!remote.built) this.build(remote);
      const identity = this.findEntity(remote.netId)?.getComponent(NetworkIdentity);
      if (!identity) return;
      identity.ownerId = remote.ownerId;
      identity.bIsLocalPlayer = remote.netId === playerId;
      identity.bHasAuthority = remote.ownerId === this.service.clientId;
    });
  }

  private build(remote: Remote): void {
    const { prefab, netId } = remote;
    const factory = this.factories.get(prefab);
    if (factory === undefined) {
      if (!this.missing.has(prefab))
        this.logger.warn(`Prefab ${show(prefab)} has no factory. Call registerPrefab.`);
      return void this.missing.add(prefab);
    }
    remote.built = true;
    const { scene } = this;
    const playback = this.service.$playback;
    const state = remote.track!.at(playback.clock.tick);
    const mark = nextEntityId(scene);
    const report = (error: unknown): void =>
      void errorsOf(scene).report(error, `The factory of prefab ${show(prefab)}`);
    try {
      const entity: unknown = factory(scene, remote.toSpawn(state));
      if (isThenable(entity)) entity.then((late) => late instanceof Entity && late.destroy(), report);
      if (!(entity instanceof Entity))
        throw new TypeError(`It must return an entity, but gave ${show(entity)}.`);
      // The factory may have disconnected.
      if (playback.cast.get(netId) !== remote) return entity.destroy();
      remote.entity = entity;
      remote.fields.forEach((_, id) => remote.stale.add(id));
      const identity = entity.getComponent(NetworkIdentity);
      const { ownerId } = remote;
      const filled = Object.assign(identity ?? new NetworkIdentity(), { netId, prefab, ownerId });
      filled.bIsLocalPlayer = netId === playback.playerId;
      filled.bHasAuthority = ownerId === this.service.clientId;
      const place = entity.getComponent(NetworkTransform) ?? entity.add(new NetworkTransform());
      place.position = state;
      place.rotation = state.rotation;
      if (identity === null) entity.add(filled);
    } catch (error) {
      scene.destroyEntities(entitiesSince(scene, mark));
      report(error);
    }
  }
}
ECSSystem('NetworkSpawnSystem', { updateOrder: -1001 })(NetworkSpawnSystem);
