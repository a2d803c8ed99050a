import { nameOf } from '../../base/class-data';
import { retain } from '../../base/collections';
import type { Point } from '../../base/vec2';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import type { Scene } from '../../runtime/scene';
import { errorsOf, listingOf } from '../../runtime/seam';
import { Transform } from '../../space/transform';
import { NetworkIdentity, NetworkTransform, type Place } from '../components';
import { readField } from '../field-values';
import { type FieldName, TURN_STEPS } from '../protocol/server-messages';
import { sameValue, type SyncValue } from '../protocol/values';
import { syncFieldsOf, syncNameOf } from '../sync';

/** Farther than this many steps from the origin, a position is not sent. */
const MAX_STEPS = 2 ** 48;

/** @internal */
export interface FieldRecord {
  /** `undefined` once its component is gone. */
  value: SyncValue | undefined;
  readonly ownerOnly: boolean;
  changedAt: number;
  seenAt: number;
}

/** @internal One entity as it is sent. Times are rounds of the ledger. */
export class Known {
  /** Whether it replicated in the last round. */
  present = false;
  /** Null until it has had a sound one. */
  prefab: string | null = null;
  ownerId = 0;
  /** In steps. */
  x = 0;
  y = 0;
  turn = 0;
  /** Grows whenever it did not travel to its place. */
  jumps = 0;
  place: Place | null = null;
  /** Where it is in the world, in steps, if its place is relative to a parent. */
  absolute: Point | null = null;
  /** The pixels by which it is shown behind its place, for one round. */
  lagX = 0;
  lagY = 0;
  changedAt = 0;
  fieldsChangedAt = 0;
  seenAt = 0;
  /** The steps of its last move. */
  stride = 0;
  teleports = 0;
  listing = 0;
  readonly fields = new Map<number, FieldRecord>();

  constructor(
    readonly netId: number,
    readonly entity: Entity,
    public identity: NetworkIdentity,
  ) {}
}

/** @internal Reads a scene once a tick, and notes what replicates and when it last changed. Views write from it. */
export class Ledger {
  /** In the order of their ids. One that is disabled stays, so that it keeps its id. */
  readonly all: Known[] = [];
  readonly fieldNames: FieldName[] = [];
  round = 0;
  /** Whether any field so far is for its owner alone. */
  hasSecrets = false;
  private readonly byEntity = new Map<Entity, Known>();
  private readonly fieldIds = new Map<object, number>();
  private readonly reported = new Set<unknown>();
  private lastId = 0;

  constructor(readonly precision: number) {}

  find(entity: Entity | null): Known | null {
    return (entity && this.byEntity.get(entity)) ?? null;
  }

  /** Gives an identity the id of its entity, which is a new one if that has none here. */
  track(identity: NetworkIdentity): Known {
    const { entity } = identity;
    let known = this.byEntity.get(entity);
    if (known === undefined) {
      this.byEntity.set(entity, (known = new Known(++this.lastId, entity, identity)));
      this.all.push(known);
    }
    known.identity = identity;
    identity.netId = known.netId;
    identity.bHasAuthority = true;
    return known;
  }

  /** The id of the first `@sync` field of a class that has been read. */
  firstIdOf(type: object): number | undefined {
    return this.fieldIds.get(type);
  }

  /** Starts a round, and reads the scene. */
  update(scene: Scene): void {
    const round = ++this.round;
    const { entities } = scene.query(NetworkIdentity);
    for (let i = 0; i < entities.length; i++) {
      const identity = entities[i].getComponent(NetworkIdentity);
      if (identity !== null) this.track(identity).seenAt = round;
    }
    retain(this.all, (known) => {
      if (known.seenAt === round) this.read(known);
      else if (known.present) this.close(known);
      known.lagX = known.lagY = 0;
      return known.present || !known.entity.isDestroyed || !this.byEntity.delete(known.entity);
    });
  }

  private read(known: Known): void {
    const { entity } = known;
    const { prefab, ownerId } = known.identity;
    if (prefab !== known.prefab || ownerId !== known.ownerId) {
      if (typeof prefab === 'string' && Number.isSafeInteger(ownerId) && ownerId >= 0) {
        known.prefab = prefab;
        known.ownerId = ownerId;
        known.changedAt = this.round;
      } else {
        const problem = 'Its prefab must be a string, and its ownerId a client id or 0.';
        this.report('identity', entity, new TypeError(problem));
        if (known.prefab === null) return;
      }
    }
    known.present = true;
    this.readFields(known, entity);

    const network = entity.getComponent(NetworkTransform);
    const teleports = network === null ? known.teleports : network.$jumps;
    // One that a pool has handed out again within a tick has not travelled either.
    const listing = listingOf(entity);
    if (teleports !== known.teleports || listing !== known.listing) {
      known.teleports = teleports;
      known.listing = listing;
      known.jumps++;
      known.changedAt = this.round;
      known.lagX = known.lagY = 0;
    }
    known.place = entity.getComponent(Transform) ?? network;
    const absolute = entity.parent && entity.transform?.getAbsolute();
    known.absolute = absolute ? { x: absolute.x / this.precision, y: absolute.y / this.precision } : null;
    if (!this.readPlace(known, Infinity))
      this.report(
        'place',
        entity,
        new RangeError('Its position or rotation is NaN or out of range, and is not sent.'),
      );
  }

  /** Notes the last move of one that has gone, so that a bullet is seen to reach what it hit. */
  private close(known: Known): void {
    known.present = false;
    known.changedAt = this.round;
    // A pool may park what it takes back.
    this.readPlace(known, known.entity.isDestroyed ? Infinity : 2 * known.stride);
  }

  /** Takes a move of at most so many steps. Returns whether the place is sound. */
  private readPlace(known: Known, most: number): boolean {
    const { place } = known;
    if (place === null) return true;
    const { position, rotation } = place;
    // Adding 0 turns −0 into 0, so that the fields stay small integers.
    const x = Math.round((position.x - known.lagX) / this.precision) + 0;
    const y = Math.round((position.y - known.lagY) / this.precision) + 0;
    if (!(Math.abs(x) + Math.abs(y) < MAX_STEPS && isFinite(rotation))) return false;
    const turn = Math.round((rotation / (2 * Math.PI)) * TURN_STEPS) & (TURN_STEPS - 1);
    known.stride = Math.abs(x - known.x) + Math.abs(y - known.y);
    if (known.stride > most || (known.stride === 0 && turn === known.turn)) return true;
    known.x = x;
    known.y = y;
    known.turn = turn;
    known.changedAt = this.round;
    return true;
  }

  private readFields(known: Known, entity: Entity): void {
    const { round } = this;
    const { types } = entity.$signature;
    let seen = 0;
    for (let k = 0; k < types.length; k++) {
      const fields = syncFieldsOf(types[k].type!);
      const component = fields.length === 0 ? null : entity.getComponent(types[k].type!);
      if (component === null) continue;
      const first = this.announce(component);
      for (let i = 0; first >= 0 && i < fields.length; i++) {
        let record = known.fields.get(first + i);
        try {
          const value = readField(component, fields[i]);
          if (!sameValue(record?.value, value)) {
            record = { value, ownerOnly: fields[i].ownerOnly, changedAt: round, seenAt: round };
            known.fields.set(first + i, record);
            known.changedAt = known.fieldsChangedAt = round;
          }
        } catch (error) {
          this.report(fields[i], entity, error);
        }
        if (record === undefined) continue;
        record.seenAt = round;
        seen++;
      }
    }
    if (seen === known.fields.size) return;
    known.fields.forEach((record) => {
      if (record.seenAt === round || record.value === undefined) return;
      record.value = undefined;
      record.changedAt = known.changedAt = known.fieldsChangedAt = round;
    });
  }

  /** The id of a class's first field, which is given if need be; or −1 if the class cannot be sent. */
  private announce({ constructor: type, entity }: Component): number {
    let first = this.fieldIds.get(type);
    if (first !== undefined) return first;
    const component = syncNameOf(type);
    if (component === null) {
      const problem = `${nameOf(type)} has @sync fields, so it needs a name from @ECSComponent.`;
      this.report(type, entity, new TypeError(problem));
      return -1;
    }
    if (this.fieldNames.some((name) => name.component === component)) {
      this.report(type, entity, new TypeError(`Two classes with @sync fields are named ${component}.`));
      return -1;
    }
    this.fieldIds.set(type, (first = this.fieldNames.length));
    for (const { name, ownerOnly } of syncFieldsOf(type)) {
      this.fieldNames.push({ component, field: name });
      this.hasSecrets ||= ownerOnly;
    }
    return first;
  }

  /** Each kind of fault is reported once, since it would come back in every tick. */
  private report(kind: unknown, entity: Entity, error: unknown): void {
    if (this.reported.has(kind)) return;
    this.reported.add(kind);
    errorsOf(entity.scene).report(error, `Replicating ${entity.$label}`);
  }
}
