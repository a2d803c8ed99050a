import { randomBytes } from 'node:crypto';
import { networkError } from '../../../core/network/errors';
import type { RoomListing } from '../../../core/network/protocol/server-messages';
import { keyOf } from './addresses';
import { type Destination, type Lobby, pickListed } from './admission';
import type { Rules } from './client-rules';
import { Room } from './room';
import type { IRoomConfig } from './room-config';
import { readOptions, type RoomOptions } from './room-options';

/** @internal */
export const SHUTDOWN = ['shutting-down', 'The server is shutting down.'] as const;

/** @internal The rooms of a server: it makes them, matches players to them, and finds space when there is none. */
export class Directory implements Lobby {
  readonly byId = new Map<string, Room>();
  isDraining = false;
  /** The rooms that were made for players who named none, with their options. Only these are filled with strangers. */
  private readonly open = new Map<Room, string>();
  /** The address that each room was made for. One that the game made is not here, and is never closed for space. */
  private readonly makers = new Map<Room, string>();

  constructor(
    private readonly config: IRoomConfig,
    private readonly maxRooms: number,
    private readonly rules: Rules,
    private readonly onMade: (room: Room) => void,
  ) {}

  getRoom(roomId: string): Room | undefined {
    return this.byId.get(roomId);
  }

  list(): RoomListing[] {
    return pickListed(Array.from(this.byId.values(), (room) => room.$listing()));
  }

  destinationOf(roomId: string, options: string): Destination {
    return { roomId, options: this.byId.get(roomId)?.options ?? readOptions(this.config, options) };
  }

  roomFor({ roomId, options }: Destination, address: string): Room {
    if (this.isDraining) throw networkError(...SHUTDOWN);
    if (roomId !== '') return this.byId.get(roomId) ?? this.make(roomId, options, address);
    const wanted = JSON.stringify(options);
    for (const [room, has] of this.open) if (has === wanted && !room.isFull && !room.isLocked) return room;
    const room = this.make(`room-${randomBytes(6).toString('hex')}`, options, address);
    if (!room.isDestroyed) this.open.set(room, wanted);
    return room;
  }

  /** @param address Null for a room that the game makes. */
  make(roomId: string, options: RoomOptions | undefined, address: string | null): Room {
    const { addresses } = this.rules;
    if (address !== null) addresses.check('rooms', address);
    if (this.byId.size >= this.maxRooms)
      this.findSpare(address ?? '')?.$close('server-full', 'The room was closed to make space.');
    if (this.byId.size >= this.maxRooms)
      throw networkError('server-full', `The server has its limit of ${this.maxRooms} rooms.`);
    const room = new Room(roomId, this.config, options);
    if (room.isDestroyed) return room;
    const release = address === null ? null : addresses.hold('rooms', address);
    if (address !== null) this.makers.set(room, address);
    this.byId.set(roomId, room);
    room.$onClosed = () => {
      release?.();
      this.byId.delete(roomId);
      this.open.delete(room);
      this.makers.delete(room);
    };
    room.$measure(this.rules.metrics);
    this.onMade(room);
    return room;
  }

  /** The room that gives way to a newcomer's. An address that has more rooms pays before one that has fewer. */
  private findSpare(newcomer: string): Room | null {
    const { addresses } = this.rules;
    const hog = addresses.hog('rooms', this.maxRooms, newcomer);
    const own = addresses.count('rooms', newcomer);
    let best: { room: Room; rank: number[] } | null = null;
    for (const [room, address] of this.makers) {
      const held = addresses.count('rooms', address);
      const isAbandoned = room.players.every(({ isConnected }) => !isConnected);
      const use =
        room.playerCount === 0 ? 0 : isAbandoned && held >= own ? 1 : keyOf(address) === hog ? 2 : null;
      if (use === null) continue;
      const rank = [use, -held, room.$playedTicks];
      const differs = rank.findIndex((value, i) => value !== best?.rank[i]);
      if (best === null || rank[differs] < best.rank[differs]) best = { room, rank };
    }
    return best?.room ?? null;
  }
}
