import type { Entity } from '../../ecs/entity';
import { malformed } from '../errors';
import type { ITransformState } from '../movement';
import {
  type Change,
  type FieldName,
  type FieldValue,
  OWN_FIELDS,
  Part,
  type Snapshot,
  TURN_STEPS,
} from '../protocol/server-messages';
import type { SyncValue } from '../protocol/values';
import type { MsgSpawn } from './config';
import { Track } from './track';

/** @internal A field's value from a tick on. `undefined` stands for none. */
export interface Update extends FieldValue {
  readonly remote: Remote;
  readonly tick: number;
}

/** @internal What the client knows of one of the server's entities. */
export class Remote {
  ownerId = 0;
  /** In steps, as they are sent. */
  readonly steps = { x: 0, y: 0, turn: 0 };
  state: ITransformState = { x: 0, y: 0, rotation: 0 };
  track: Track | null = null;
  /** Set when it was teleported, and cleared by whoever shows that. */
  jumped = false;
  /** By field id: the last values to come, and those of the picture's time. */
  readonly latest = new Map<number, Update>();
  readonly fields = new Map<number, Update>();
  /** The ids of the fields that its entity has yet to get. */
  readonly stale = new Set<number>();
  entity: Entity | null = null;
  /** Whether its factory has had its turn in the current scene. */
  built = false;
  isGone = false;
  /** Whether it is shown ahead of the server, and not behind. */
  isPredicted = false;

  constructor(
    readonly netId: number,
    readonly prefab: string,
  ) {}

  /** Makes a value the one that its entity is to have, unless it has a later one. */
  show(update: Update): void {
    const shown = this.fields.get(update.id);
    if (shown === update || (shown !== undefined && shown.tick > update.tick)) return;
    this.fields.set(update.id, update);
    this.stale.add(update.id);
  }

  toSpawn(state = this.state): MsgSpawn {
    const { netId, ownerId, prefab } = this;
    return { netId, ownerId, prefab, pos: { x: state.x, y: state.y }, rot: state.rotation };
  }
}

/** @internal What one snapshot did. */
export interface Outcome {
  readonly gone: Remote[];
  readonly appeared: Remote[];
  readonly moved: Remote[];
  readonly updates: Update[];
}

/** @internal The client's copy of a room, as of the latest snapshot. */
export class Replica {
  readonly remotes = new Map<number, Remote>();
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

  /** The exact place of the player's entity, or null if the server has not given it. */
  get ownPlace(): ITransformState | null {
    const [x, y, rotation] = [0, 1, 2].map((id) => this.own.get(id) as number);
    return isFinite(x + y + rotation) ? { x, y, rotation } : null;
  }

  apply(snapshot: Snapshot): Outcome {
    const { remotes } = this;
    const outcome: Outcome = { gone: [], appeared: [], moved: [], updates: [] };
    const since = this.tick;
    this.tick = snapshot.tick;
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
      const remote = this.change(change, outcome);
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
    this.ack = snapshot.ack;
    this.used = snapshot.used;
    this.playerId = snapshot.playerId;
    this.version++;
    return outcome;
  }

  /** Forgets the room, and returns what was in it. */
  clear(): Remote[] {
    const remotes = Array.from(this.remotes.values());
    for (const remote of remotes) remote.isGone = true;
    this.remotes.clear();
    this.own.clear();
    this.names = [];
    this.tick = this.ack = this.playerId = 0;
    return remotes;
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
        throw malformed('a place is not a number');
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
      remote.latest.forEach((_, id) => this.update(remote, { id, value: undefined }, outcome));
    });
  }

  /** A change of prefab makes a new entity in the same state. */
  private succeed(old: Remote, remote: Remote, outcome: Outcome): void {
    Object.assign(remote.steps, old.steps);
    old.latest.forEach((update) => this.update(remote, update, outcome));
    this.remove(old, outcome);
  }

  private remove(remote: Remote, outcome: Outcome): void {
    this.remotes.delete(remote.netId);
    remote.isGone = true;
    outcome.gone.push(remote);
  }

  private find(netId: number): Remote {
    const remote = this.remotes.get(netId);
    if (remote === undefined) throw malformed(`there is no entity ${netId}`);
    return remote;
  }

  private change({ netId, dx, dy, turn, fields }: Change, outcome: Outcome): Remote {
    const remote = this.find(netId);
    remote.steps.x += dx;
    remote.steps.y += dy;
    remote.steps.turn = (remote.steps.turn + turn) % TURN_STEPS;
    for (const field of fields) {
      if (field.id >= this.names.length) throw malformed(`there is no field ${field.id}`);
      this.update(remote, field, outcome);
    }
    return remote;
  }

  private update(remote: Remote, { id, value }: FieldValue, outcome: Outcome): void {
    const update = { remote, id, value, tick: this.tick };
    remote.latest.set(id, update);
    outcome.updates.push(update);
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
