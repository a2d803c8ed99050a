import { nameOf } from '../../base/class-data';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import type { Scene } from '../../runtime/scene';
import { errorsOf } from '../../runtime/seam';
import { NetworkIdentity, NetworkTransform, placeOf } from '../components';
import { Writer } from '../protocol/bytes';
import { type FieldName, Part, PART_RANGE, TURN_STEPS } from '../protocol/server-messages';
import { sameValue, type SyncValue, writeValue } from '../protocol/values';
import { readField } from '../field-values';
import { syncFieldsOf, syncNameOf } from '../sync';

/** Farther than this many steps from the origin, a position is not sent. */
const MAX_STEPS = 2 ** 48;

/** What the clients know of one entity. */
class Known {
  /** Null until it has been described. */
  prefab: string | null = null;
  ownerId = 0;
  x = 0;
  y = 0;
  turn = 0;
  jumps = 0;
  seen = 0;
  readonly fields = new Map<number, { value: SyncValue; seen: number }>();

  constructor(
    readonly netId: number,
    readonly identity: NetworkIdentity,
  ) {}
}

/** A list of a message, which is written before its length is known. */
class List extends Writer {
  count = 0;

  item(): this {
    this.count++;
    return this;
  }

  moveTo(writer: Writer): void {
    writer.uint(this.count);
    if (this.count > 0) writer.append(this.view());
    this.count = this.length = 0;
  }
}

/**
 * @internal Turns a scene into the bodies of snapshots. Every client hears every tick in order, so one record of what
 * was sent serves them all, and a tick is encoded once.
 */
export class Replicator {
  /** In the order of their ids. */
  private readonly known = new Map<NetworkIdentity, Known>();
  private readonly fieldIds = new Map<object, number>();
  private readonly fieldNames: FieldName[] = [];
  private readonly reported = new Set<unknown>();
  private readonly names = new List();
  private readonly removed = new List();
  private readonly described = new List();
  private readonly fields = new List();
  private readonly changes = new Writer();
  private lastId = 0;
  private lastWritten = 0;
  private round = 0;

  constructor(
    private readonly scene: Scene,
    private readonly precision: number,
  ) {}

  /** Gives an identity its id, if it has none here. */
  track(identity: NetworkIdentity): void {
    if (this.known.has(identity)) return;
    identity.netId = ++this.lastId;
    identity.bHasAuthority = true;
    this.known.set(identity, new Known(identity.netId, identity));
  }

  /** Writes what has changed since the last call. */
  delta(body: Writer): Uint8Array {
    const round = ++this.round;
    this.scene.query(NetworkIdentity).each((identity) => {
      this.track(identity);
      this.known.get(identity)!.seen = round;
    });
    this.known.forEach((known, identity) => {
      if (known.seen === round) return this.compare(known, identity.entity);
      if (known.prefab !== null) this.removed.item().uint(known.netId);
      this.known.delete(identity);
    });
    return this.finish(body);
  }

  /** Writes all that the last `delta` left the clients with. */
  full(body: Writer): Uint8Array {
    for (const { component, field } of this.fieldNames) this.names.item().text(component).text(field);
    this.known.forEach((known) => {
      if (known.prefab === null) return;
      this.describe(known);
      known.fields.forEach(({ value }, id) => writeValue(this.fields.item().uint(id), value, 1));
      this.writeChange(known, known.x, known.y, known.turn, false);
    });
    return this.finish(body);
  }

  private finish(body: Writer): Uint8Array {
    this.names.moveTo(body.reset());
    this.removed.moveTo(body);
    this.described.moveTo(body);
    body.append(this.changes.view());
    this.changes.length = this.lastWritten = 0;
    return body.view();
  }

  private describe(known: Known): void {
    this.described.item().uint(known.netId).uint(known.ownerId).text(known.prefab!);
  }

  private compare(known: Known, entity: Entity): void {
    const { prefab, ownerId } = known.identity;
    if (prefab !== known.prefab || ownerId !== known.ownerId) {
      if (typeof prefab === 'string' && Number.isSafeInteger(ownerId) && ownerId >= 0) {
        this.describe(Object.assign(known, { prefab, ownerId }));
      } else {
        this.report(
          'identity',
          entity,
          new TypeError('Its prefab must be a string, and its ownerId a client id or 0.'),
        );
        if (known.prefab === null) return;
      }
    }
    this.compareFields(known, entity);

    const { x, y, turn, jumps } = known;
    const place = placeOf(entity);
    if (place !== null) {
      const nextX = Math.round(place.position.x / this.precision);
      const nextY = Math.round(place.position.y / this.precision);
      if (Math.abs(nextX) + Math.abs(nextY) < MAX_STEPS && isFinite(place.rotation)) {
        known.x = nextX;
        known.y = nextY;
        known.turn = Math.round((place.rotation / (2 * Math.PI)) * TURN_STEPS) & (TURN_STEPS - 1);
      } else {
        this.report(
          'place',
          entity,
          new RangeError('Its position or rotation is NaN or out of range, and is not sent.'),
        );
      }
      known.jumps = entity.getComponent(NetworkTransform)?.$jumps ?? jumps;
    }
    this.writeChange(
      known,
      known.x - x,
      known.y - y,
      (known.turn - turn) & (TURN_STEPS - 1),
      known.jumps !== jumps,
    );
  }

  private compareFields(known: Known, entity: Entity): void {
    const { round } = this;
    let seen = 0;
    for (const { type } of entity.$signature.types) {
      const fields = syncFieldsOf(type!);
      const component = fields.length === 0 ? null : entity.getComponent(type!);
      if (component === null) continue;
      const first = this.firstFieldId(component);
      for (let i = 0; first >= 0 && i < fields.length; i++) {
        let sent = known.fields.get(first + i);
        try {
          const value = readField(component, fields[i]);
          if (!sameValue(sent?.value, value)) {
            known.fields.set(first + i, (sent = { value, seen: round }));
            writeValue(this.fields.item().uint(first + i), value, 1);
          }
        } catch (error) {
          this.report(fields[i], entity, error);
        }
        if (sent === undefined) continue;
        sent.seen = round;
        seen++;
      }
    }
    if (seen === known.fields.size) return;
    known.fields.forEach((sent, id) => {
      if (sent.seen === round) return;
      known.fields.delete(id);
      writeValue(this.fields.item().uint(id), undefined);
    });
  }

  /** The id of a class's first field, announced if need be; or −1 if the class cannot be sent. */
  private firstFieldId({ constructor: type, entity }: Component): number {
    let first = this.fieldIds.get(type);
    if (first !== undefined) return first;
    const component = syncNameOf(type);
    if (component === null) {
      this.report(
        type,
        entity,
        new TypeError(`${nameOf(type)} has @sync fields, so it needs a name from @ECSComponent.`),
      );
      return -1;
    }
    this.fieldIds.set(type, (first = this.fieldNames.length));
    for (const { name } of syncFieldsOf(type)) {
      this.fieldNames.push({ component, field: name });
      this.names.item().text(component).text(name);
    }
    return first;
  }

  private writeChange({ netId }: Known, dx: number, dy: number, turn: number, jump: boolean): void {
    const { changes, fields } = this;
    const parts =
      (dx && Part.X) |
      (dy && Part.Y) |
      (turn && Part.Rotation) |
      (jump ? Part.Jump : 0) |
      (fields.count && Part.Fields);
    if (parts === 0) return;
    changes.uint((netId - this.lastWritten - 1) * PART_RANGE + parts);
    this.lastWritten = netId;
    if (dx !== 0) changes.int(dx);
    if (dy !== 0) changes.int(dy);
    if (turn !== 0) changes.uint(turn);
    if (fields.count > 0) fields.moveTo(changes);
  }

  /** Each kind of fault is reported once, since it would come back in every tick. */
  private report(kind: unknown, entity: Entity, error: unknown): void {
    if (this.reported.has(kind)) return;
    this.reported.add(kind);
    errorsOf(this.scene).report(error, `Replicating ${entity.$label}`);
  }
}
