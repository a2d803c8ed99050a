import type { Entity } from '../../ecs/entity';
import { EntitySystem } from '../../ecs/entity-system';
import { Matcher } from '../../ecs/matcher';
import { ECSSystem, Phase } from '../../ecs/system';
import { Time } from '../../ecs/time';
import { errorsOf } from '../../runtime/seam';
import { NetworkIdentity, NetworkTransform } from '../components';
import type { ITransformState } from '../movement';
import { OWN_FIELDS } from '../protocol/server-messages';
import { writeField } from '../field-values';
import { syncClass, syncNameOf } from '../sync';
import type { NetworkService } from './network-service';
import type { Remote } from './replica';

/** The clock of the picture runs at most this much faster or slower to keep its distance from the server's. */
const MAX_DRIFT = 0.1;
/** Further than this from where it should be, in seconds, it jumps. */
const MAX_LAG = 0.5;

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
  /** The room's time that is shown, in seconds. */
  private clock = -Infinity;
  private readonly unknown = new Set<string>();

  /** `NetworkPlugin` makes one, with its own service. */
  constructor(private readonly service: NetworkService) {
    super(Matcher.all(NetworkIdentity));
  }

  protected override process(): void {
    const { $replica: replica, $welcome: welcome, $player: player } = this.service;
    if (welcome === null) return;
    const dt = Time.unscaledDeltaTime;
    this.advance(dt, welcome.tickRate);
    replica.remotes.forEach((remote) => {
      const { entity } = remote;
      if (entity === null || entity.isDestroyed) return;
      if (remote.stale.size > 0) this.assignFields(remote, entity);
      // The predicted entity is moved by the input system, once the frame's input is known.
      if (player.placeOf(remote) === null) show(entity, remote.track!.at(this.clock * welcome.tickRate), dt);
    });
  }

  private advance(dt: number, tickRate: number): void {
    const latest = this.service.$replica.tick / tickRate;
    // On average, the latest snapshot came half a tick ago.
    const wanted = latest + 0.5 / tickRate - this.service.$delay;
    const behind = wanted - (this.clock + dt);
    if (Math.abs(behind) > MAX_LAG + 1 / tickRate + this.service.$delay) this.clock = wanted;
    else this.clock += dt * (1 + Math.max(-MAX_DRIFT, Math.min(MAX_DRIFT, behind)));
    this.clock = Math.min(this.clock, latest);
  }

  private assignFields(remote: Remote, entity: Entity): void {
    const { names, own, playerId } = this.service.$replica;
    const made = new Map<string, InstanceType<NonNullable<ReturnType<typeof syncClass>>>>();
    const guard = (action: () => void): void =>
      errorsOf(this.scene).guard(`Syncing ${entity.$label}`, action);
    remote.stale.forEach((id) =>
      guard(() => {
        if (entity.isDestroyed) return;
        const { component: name, field } = names[id];
        const value =
          (remote.netId === playerId ? own.get(OWN_FIELDS + id) : undefined) ?? remote.fields.get(id);
        let component =
          made.get(name) ?? entity.components.find((each) => syncNameOf(each.constructor) === name);
        if (value === undefined) return void (component?.entity && entity.removeComponent(component));
        if (component === undefined) {
          const type = syncClass(name);
          if (type === null) return this.warnOf(name);
          made.set(name, (component = new type()));
        }
        writeField(component, field, value);
      }),
    );
    remote.stale.clear();
    // Added last, so that hooks and systems find the server's values in them.
    made.forEach((component) => guard(() => void entity.add(component)));
  }

  private warnOf(name: string): void {
    if (!this.unknown.has(name))
      this.logger.warn(
        `The server sends component ${name}, and no class with @sync fields has that name here.`,
      );
    this.unknown.add(name);
  }
}
ECSSystem('NetworkSyncSystem', { updateOrder: -1000 })(NetworkSyncSystem);
