import type { Entity } from '../../../core/ecs/entity';
import { NetworkIdentity, NetworkInput, NetworkTransform, placeOf } from '../../../core/network/components';
import { moveAt, type MoveFunction, type TimedInput } from '../../../core/network/movement';
import type { Known, Ledger } from '../../../core/network/replication/ledger';
import { InputQueue } from './input-queue';
import type { Player } from './player';
import type { RoomSettings } from './room-config';
import { StepQueue } from './step-queue';
import type { RoomWarden } from './warden';

/** @internal Applies players' inputs to their entities. */
export class Steering {
  private readonly move: MoveFunction;

  constructor(
    private readonly config: RoomSettings,
    private readonly ledger: Ledger,
    private readonly warden: RoomWarden,
  ) {
    this.move = config.move ?? moveAt(config.speed);
  }

  makeQueue(): InputQueue {
    const { step, tickRate, stepRate } = this.config;
    return step ? new StepQueue(1 / tickRate, 1 / stepRate) : new InputQueue(1 / tickRate);
  }

  /** Gives a player's entity what it lacks. */
  equip(player: Player, entity: Entity): Known {
    const identity = entity.getComponent(NetworkIdentity) ?? entity.add(new NetworkIdentity());
    identity.prefab ||= 'player';
    identity.ownerId = player.clientId;
    const known = this.ledger.track(identity);
    if (!entity.hasComponent(NetworkTransform)) entity.add(new NetworkTransform());
    if (!entity.hasComponent(NetworkInput)) entity.add(new NetworkInput());
    return known;
  }

  /** Runs one tick of a player's input. It throws what the game's code throws. */
  serve(player: Player): void {
    const { inputs: queue, entity, lastMove } = player;
    const running = queue.current;
    const inputs = queue.tick();
    // Also of an entity that it has stepped out of.
    if (player.wishes?.entityId != null) {
      player.wishes.moveDir.set(0, 0);
      this.warden.actions.listOf(player.wishes).length = 0;
    }
    player.wishes = null;
    if (entity === null || entity.isDestroyed) return;
    const known = this.equip(player, entity);
    const wishes = (player.wishes = entity.get(NetworkInput));
    const actions = this.warden.actions.listOf(wishes);
    if (!entity.enabled || !entity.active || !known.present) lastMove.set(0, 0);
    if (!entity.enabled || !entity.active) return;
    if (running !== null) wishes.moveDir.copy(running.moveDir);
    for (const input of inputs) {
      this.warden.touch();
      if (entity.isDestroyed) return;
      const { position } = placeOf(entity)!;
      const { x, y } = position;
      this.apply(entity, input);
      lastMove.set(position.x - x, position.y - y);
      wishes.moveDir.copy(input.moveDir);
      actions.push(...input.actions);
    }
    // Others are shown only the share of the last input that lies behind the tick, or they would see uneven steps.
    const share = queue.current === null ? 0 : queue.ahead / queue.current.dt;
    known.lagX = lastMove.x * share;
    known.lagY = lastMove.y * share;
  }

  private apply(entity: Entity, input: TimedInput): void {
    const { step } = this.config;
    if (step) return step(entity, { ...input, isServer: true, isReplay: false });
    const place = placeOf(entity)!;
    const state = { x: place.position.x, y: place.position.y, rotation: place.rotation };
    this.move(state, input, entity);
    place.position.x = state.x;
    place.position.y = state.y;
    place.rotation = state.rotation;
  }
}
