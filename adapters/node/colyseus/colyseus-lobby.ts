import { show } from '../../../core/base/check';
import { createLogger } from '../../../core/base/logger';
import { OPTIONS_KEY, UNNAMED } from '../../../core/network/client/colyseus-socket';
import { networkError } from '../../../core/network/errors';
import { checkText, MOST } from '../../../core/network/protocol/client-messages';
import type { RoomListing } from '../../../core/network/protocol/server-messages';
import { type Destination, type Lobby, pickListed } from '../server/admission';
import type { Rules } from '../server/client-rules';
import { Room } from '../server/room';
import type { IRoomConfig } from '../server/room-config';
import { readOptions } from '../server/room-options';
import type { ColyseusRoom } from './colyseus-types';

/** The part of `matchMaker` from `@colyseus/core` that is used. */
export interface ColyseusMatchMaker {
  query(conditions: { name: string }): Promise<readonly { readonly metadata?: unknown }[]>;
}

/** Milliseconds between looks at a room's listing, and between writes of one that has not changed. */
const LOOK_TIME = 250;
const REFRESH_TIME = 10_000;
const logger = createLogger('Server');

/**
 * @internal The one Keel room behind a room of Colyseus. Anybody can make Colyseus create its room, so this one waits
 * for the first player that `authenticate` accepts.
 */
export class ColyseusLobby {
  room: Room | undefined;
  readonly isNamed: boolean;
  private readonly id: string;
  /** What a player who names no room must have asked for. */
  private readonly options: string;
  private isHidden = false;
  private isWriting = false;
  private written = { text: 'null', time: performance.now() };
  private lookedAt = 0;

  /** @param key The option `room`, which the client chose. */
  constructor(
    private readonly shell: ColyseusRoom,
    key: unknown,
    private readonly config: IRoomConfig,
    private readonly rules: Rules,
    private readonly matchMaker: ColyseusMatchMaker | undefined,
  ) {
    const text = checkText('The option "room"', key ?? '', OPTIONS_KEY.length + MOST.options);
    this.options = text.startsWith(`${OPTIONS_KEY}{`) ? text.slice(OPTIONS_KEY.length) : '';
    this.isNamed = text !== '' && this.options === '';
    this.id = this.isNamed ? checkText('A room id', text, MOST.roomId) : UNNAMED + shell.roomId;
  }

  /** For one session. A client can have a seat in one room and ask for another, and then gets neither. */
  open(): Lobby {
    let fits = false;
    return {
      getRoom: () => this.room,
      list: () => this.list(),
      destinationOf: (roomId, options) => {
        const isMatched = roomId === '' && !this.isNamed;
        fits = isMatched ? options === this.options : roomId === this.id;
        const wanted = this.isNamed ? options : this.options;
        return {
          roomId: isMatched ? '' : this.id,
          options: this.room?.options ?? readOptions(this.config, wanted),
        };
      },
      roomFor: (destination, address) => {
        if (!fits)
          throw networkError(
            'unauthorized',
            'The seat is in another room than was asked for. The server needs filterBy(["room"]).',
          );
        queueMicrotask(() => this.publish());
        return (this.room ??= this.make(destination, address));
      },
    };
  }

  private make({ options }: Destination, address: string): Room {
    const { addresses, metrics } = this.rules;
    addresses.check('rooms', address);
    const room = new Room(this.id, this.config, options);
    const release = addresses.hold('rooms', address);
    room.$measure(metrics);
    room.$onTick = () => this.publish();
    room.$onClosed = () => {
      release();
      this.shell.disconnect().catch(() => undefined);
    };
    if (room.isDestroyed) queueMicrotask(room.$onClosed);
    return room;
  }

  private async list(): Promise<RoomListing[]> {
    if (this.matchMaker === undefined) return [];
    const rooms = await this.matchMaker.query({ name: this.shell.roomName });
    return pickListed(rooms.map(({ metadata }) => (metadata as { keel?: RoomListing } | undefined)?.keel));
  }

  /** Tells the matchmaker how the room stands. */
  private publish(): void {
    const { room, shell } = this;
    if (room === undefined || room.isDestroyed) return;
    const warn = (error: unknown): void =>
      logger.warn(`Room ${show(this.id)} could not be published:`, error);
    // A named room that is locked stays in sight, so that a latecomer is told and gets no second room of that name.
    const isHidden = this.isNamed ? room.isFull && !room.isLocked : room.isLocked;
    if (isHidden !== this.isHidden) shell.setPrivate((this.isHidden = isHidden)).catch(warn);

    const time = performance.now();
    if (this.isWriting || time < this.lookedAt + LOOK_TIME) return;
    this.lookedAt = time;
    const keel = room.$listing();
    const text = JSON.stringify(keel);
    // Written now and then in any case, since a Redis that has restarted may have forgotten the room.
    if (text === this.written.text && time < this.written.time + REFRESH_TIME) return;
    this.written = { text, time };
    this.isWriting = true;
    shell
      .setMetadata({ ...shell.metadata, keel: keel ?? undefined })
      .catch(warn)
      .finally(() => (this.isWriting = false));
  }
}
