import { show } from '../../../core/base/check';
import { createLogger } from '../../../core/base/logger';
import { networkError } from '../../../core/network/errors';
import type { Join } from '../../../core/network/protocol/client-messages';
import type { RoomListing } from '../../../core/network/protocol/server-messages';
import type { Rules } from './client-rules';
import type { Line } from './outlet';
import type { Client, Player } from './player';
import type { Room } from './room';
import type { RoomOptions } from './room-options';

/** @internal The room that a join leads to, which need not exist yet. */
export interface Destination {
  readonly roomId: string;
  readonly options: RoomOptions;
}

/** @internal Finds rooms for sessions. It refuses by throwing a `NetworkError`. */
export interface Lobby {
  destinationOf(roomId: string, options: string): Destination;
  /** The room for a new player, made if need be. */
  roomFor(destination: Destination, address: string): Room;
  getRoom(roomId: string): Room | undefined;
  list(): RoomListing[] | Promise<RoomListing[]>;
}

/** @internal */
export interface Seat {
  readonly room: Room;
  readonly player: Player;
}

/** @internal One client's way in. */
export interface Applicant {
  readonly join: Join;
  readonly client: Client;
  readonly line: Line;
  isWaiting(): boolean;
  /** Called in the same turn in which the player is welcomed. */
  sit(seat: Seat): void;
}

const MAX_LISTED = 200;
const logger = createLogger('Server');

/** @internal The rooms that a listing shows: those that can be joined first, and no more than a client can take. */
export function pickListed(rooms: readonly (RoomListing | null | undefined)[]): RoomListing[] {
  const isShut = ({ isLocked, players, maxPlayers }: RoomListing): number =>
    +(isLocked || players >= maxPlayers);
  return rooms
    .filter((room) => room != null)
    .sort((a, b) => isShut(a) - isShut(b))
    .slice(0, MAX_LISTED);
}

/** @internal Seats a client, or is rejected with the reason. */
export async function admit(applicant: Applicant, rules: Rules, lobby: Lobby): Promise<void> {
  const { join, client, line } = applicant;
  const { versions, addresses } = rules;
  const { address, headers } = line;
  const sit = (room: Room, player: Player): void => {
    player.onGone();
    if (!player.hasLeft) player.onGone = addresses.hold('players', address);
    applicant.sit({ room, player });
  };
  if (versions !== null && !versions.includes(join.version)) {
    const wanted = versions.map(show).join(' or ');
    throw networkError(
      'version-mismatch',
      `The game's version is ${show(join.version)}, and the server takes ${wanted}.`,
    );
  }
  if (join.token !== '') {
    const room = lobby.getRoom(join.roomId);
    const player = room?.$roster.resume(join.token, client);
    if (!player) throw networkError('cannot-resume', 'The player is no longer in its room. Join again.');
    return sit(room!, player);
  }

  let destination = lobby.destinationOf(join.roomId, join.options);
  let identity: unknown;
  // While `authenticate` runs, somebody else may make the room with other options. Then it is asked again.
  for (
    let asked = '';
    asked !== JSON.stringify(destination);
    destination = lobby.destinationOf(join.roomId, join.options)
  ) {
    asked = JSON.stringify(destination);
    try {
      identity = await rules.authenticate({
        name: join.name,
        auth: join.auth,
        ...destination,
        headers,
        address,
      });
    } catch (error) {
      // What it threw may hold secrets, so only the server's log gets it.
      logger.warn('authenticate threw:', error);
      rules.metrics?.$count('errors');
      identity = false;
    }
    if (!applicant.isWaiting()) return;
    if (!identity) throw networkError('unauthorized', 'The server did not accept these credentials.');
  }
  addresses.check('players', address);
  const room = lobby.roomFor(destination, address);
  if (room.isLocked) throw networkError('room-locked', `Room ${show(room.id)} is locked.`);
  const player = room.$roster.admit(join.name, client, identity);
  if (player !== null) return sit(room, player);
  if (room.isDestroyed) throw networkError('room-closed', 'The room has closed.');
  throw networkError('room-full', `Room ${show(room.id)} is full, with ${room.playerCount} players.`);
}
