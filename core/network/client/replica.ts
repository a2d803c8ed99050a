import type { Entity } from '../../ecs/entity';
import { malformed } from '../errors';
import type { ITransformState } from '../movement';
import {
  type Change,
  type FieldName,
  OWN_FIELDS,
  Part,
  type Snapshot,
  TURN_STEPS,
} from '../protocol/server-messages';
import type { SyncValue } from '../protocol/values';
import type { MsgSpawn } from './config';
import { Track } from './track';

/** @internal What the client knows of one of the server's entities. */
export class Remote {
  ownerId = 0;
  /** In steps, as they are sent. */
  readonly steps = { x: 0, y: 0, turn: 0 };
  state: ITransformState = { x: 0, y: 0, rotation: 0 };
  track: Track | null = null;
  /** Set when it was teleported, and cleared by whoever shows that. */
  jumped = false;
  /** By field id. `undefined` stands for a component that is gone. */
  readonly fields = new Map<number, SyncValue | undefined>();
  /** The ids of the fields that its entity has yet to get. */
  readonly stale = new Set<number>();
  entity: Entity | null = null;
  /** Whether its factory has had its turn in the current scene. */
  built = false;

  constructor(
    readonly netId: number,
    readonly prefab: string,
  ) {}

  toSpawn(): MsgSpawn {
    const { netId, ownerId, prefab, state } = this;
    return { netId, ownerId, prefab, pos: { x: state.x, y: state.y }, rot: state.rotation };
  }
}

/** @internal What one snapshot did. */
export interface Outcome {
  readonly gone: Remote[];
  readonly appeared: Remote[];
  readonly moved: Remote[];
}

/**
 * @internal The client's copy of a room. Snapshots go into it as they arrive and the scene follows it each frame, so a
 * hidden page piles nothing up, and a new scene can be filled from it.
 */
export class Replica {
  readonly remotes = new Map<number, Remote>();
  /** Entities whose remote is gone. */
  readonly orphans: Entity[] = [];
  /** The exact values of the player's own entity: its place, and the fields that are rounded for others. */
  readonly own = new Map<number, SyncValue>();
  names: FieldName[] = [];
  tick = 0;
  ack = 0;
  used = 0;
  playerId = 0;
  /** Grows with each snapshot. */
  version = 0;
  precision = 1;
  hermite = false;
  bufferSize = 30;

  apply(snapshot: Snapshot): Outcome {
    const { remotes } = this;
    const outcome: Outcome = { gone: [], appeared: [], moved: [] };
    const since = this.tick;
    if (snapshot.full) this.restart(snapshot, outcome);
    for (const name of snapshot.names) this.names.push(name);
    for (const { netId, ownerId, prefab } of snapshot.described) {
      const old = remotes.get(netId);
      if (old?.prefab !== prefab) {
        const remote = new Remote(netId, prefab);
        if (old) this.succeed(old, remote, outcome);
        remotes.set(netId, remote);
        outcome.appeared.push(remote);
      }
      remotes.get(netId)!.ownerId = ownerId;
    }

    const moved = new Map<Remote, boolean>();
    if (snapshot.full) remotes.forEach((remote) => moved.set(remote, true));
    for (const remote of outcome.appeared) moved.set(remote, true);
    for (const change of snapshot.changes) {
      const remote = this.change(change);
      if (change.parts !== Part.Fields && !moved.has(remote))
        moved.set(remote, (change.parts & Part.Jump) !== 0);
    }
    moved.forEach((jump, remote) => {
      this.place(remote, snapshot.tick, since, jump);
      outcome.moved.push(remote);
    });
    // Last, since an entity may move once more as it goes.
    for (const netId of snapshot.removed) this.remove(this.find(netId), outcome);
    this.takeOwn(snapshot);
    this.tick = snapshot.tick;
    this.ack = snapshot.ack;
    this.used = snapshot.used;
    this.playerId = snapshot.playerId;
    this.version++;
    return outcome;
  }

  /** Forgets the room, and returns what was in it. */
  clear(): Remote[] {
    const outcome: Outcome = { gone: [], appeared: [], moved: [] };
    this.remotes.forEach((remote) => this.remove(remote, outcome));
    this.names = [];
    this.tick = this.ack = this.playerId = 0;
    return outcome.gone;
  }

  private takeOwn({ full, playerId, own = [] }: Snapshot): void {
    const mark = (netId: number, id: number): void => {
      const remote = this.remotes.get(netId);
      if (remote?.fields.has(id - OWN_FIELDS)) remote.stale.add(id - OWN_FIELDS);
    };
    if (full || playerId !== this.playerId) {
      this.own.forEach((_, id) => mark(this.playerId, id));
      this.own.clear();
    }
    for (const { id, value } of own) {
      if (id < OWN_FIELDS && value !== undefined && typeof value !== 'number')
        throw malformed('a place is no number');
      if (value === undefined) this.own.delete(id);
      else this.own.set(id, value);
      mark(playerId, id);
    }
  }

  /** A full snapshot counts from nothing, but the entities that are still there keep their selves. */
  private restart({ described }: Snapshot, outcome: Outcome): void {
    const present = new Set(described.map(({ netId }) => netId));
    this.names = [];
    this.remotes.forEach((remote) => {
      if (!present.has(remote.netId)) return this.remove(remote, outcome);
      remote.steps.x = remote.steps.y = remote.steps.turn = 0;
      remote.fields.forEach((_, id) => {
        remote.fields.set(id, undefined);
        remote.stale.add(id);
      });
    });
  }

  /** A change of prefab makes a new entity in the same state. */
  private succeed(old: Remote, remote: Remote, outcome: Outcome): void {
    Object.assign(remote.steps, old.steps);
    old.fields.forEach((value, id) => remote.fields.set(id, value));
    this.remove(old, outcome);
  }

  private remove(remote: Remote, outcome: Outcome): void {
    this.remotes.delete(remote.netId);
    if (remote.entity !== null) this.orphans.push(remote.entity);
    outcome.gone.push(remote);
  }

  private find(netId: number): Remote {
    const remote = this.remotes.get(netId);
    if (remote === undefined) throw malformed(`there is no entity ${netId}`);
    return remote;
  }

  private change({ netId, dx, dy, turn, fields }: Change): Remote {
    const remote = this.find(netId);
    remote.steps.x += dx;
    remote.steps.y += dy;
    remote.steps.turn = (remote.steps.turn + turn) % TURN_STEPS;
    for (const { id, value } of fields) {
      if (id >= this.names.length) throw malformed(`there is no field ${id}`);
      remote.fields.set(id, value);
      remote.stale.add(id);
    }
    return remote;
  }

  private place(remote: Remote, tick: number, since: number, jump: boolean): void {
    const { x, y, turn } = remote.steps;
    // Dividing gives 0.3 for three steps of 0.1, where multiplying would not.
    const stepsPerPixel = 1 / this.precision;
    const signedTurn = turn > TURN_STEPS / 2 ? turn - TURN_STEPS : turn;
    remote.state = {
      x: x / stepsPerPixel,
      y: y / stepsPerPixel,
      rotation: (signedTurn / TURN_STEPS) * 2 * Math.PI,
    };
    remote.jumped ||= jump;
    if (remote.track === null) remote.track = new Track(this.hermite, this.bufferSize, tick, remote.state);
    else remote.track.add(tick, remote.state, since, jump);
  }
}
