import { messageOf } from '../../base/check';
import type { SocketFactory, SocketRequest } from '../../base/socket';
import { encodeGoodbye } from '../protocol/server-messages';

/** The part of a `Client` of `@colyseus/sdk` that is needed. */
export interface ColyseusClient {
  joinOrCreate(roomName: string, options: object): Promise<unknown>;
  reconnect(reconnectionToken: string): Promise<unknown>;
  joinById?(roomId: string, options: object): Promise<unknown>;
  consumeSeatReservation?(reservation: never): Promise<unknown>;
}

interface ColyseusSeat {
  readonly reconnectionToken: string;
  readonly reconnection: { enabled: boolean };
  sendBytes(type: number, bytes: Uint8Array): void;
  onMessage(type: number, listener: (bytes: Uint8Array) => void): void;
  onLeave(listener: (code: number, reason?: string) => void): void;
  leave(consented: boolean): unknown;
}

/** @internal The type of the Colyseus messages that carry Keel's. */
export const COLYSEUS_CHANNEL = 0;
/** @internal In the option `room`, this comes before the options of a room that has no name. */
export const OPTIONS_KEY = 'keel:';
/** @internal The id of a room that has no name is this and its id in Colyseus. */
export const UNNAMED = 'room-';

const LISTING_KEY = 'keel:listing';
const UNNAMED_ID = /^room-([\w-]{9})$/;
const [SEAT_EXPIRED, AUTH_FAILED] = [524, 525];

function enter(
  client: ColyseusClient,
  roomName: string,
  extra: object,
  request: SocketRequest,
): Promise<unknown> {
  const { roomId, options, auth, listing } = request;
  const room = listing ? LISTING_KEY : roomId || (options ? OPTIONS_KEY + options : '');
  const all = { ...(auth ? { auth } : {}), ...extra, room };
  const id = UNNAMED_ID.exec(roomId)?.[1];
  if (!id || !client.joinById) return client.joinOrCreate(roomName, all);
  return client.joinById(id, all).catch(() => client.joinOrCreate(roomName, all));
}

/** Going straight to the room's process needs no matchmaker, so it works while Redis is down. */
function reenter(client: ColyseusClient, route: string | undefined, token: string): Promise<unknown> {
  if (!route) return client.reconnect(token);
  const seat = JSON.parse(route) as { roomId: string; reconnectionToken: string };
  return (
    client.consumeSeatReservation?.(seat as never) ??
    client.reconnect(`${seat.roomId}:${seat.reconnectionToken}`)
  );
}

/**
 * Connects through Colyseus's matchmaking, to a room defined under `roomName`. The room id goes in the option `room` and
 * the credentials in `auth`, beside `options`. Each plugin needs a factory of its own.
 */
export function colyseusSocket(
  createClient: (url: string) => ColyseusClient,
  roomName: string,
  options: object = {},
): SocketFactory {
  let token = '';
  return (url, events, request) => {
    const { resuming, listing } = request;
    const client = createClient(url);
    let seat: ColyseusSeat | null = null;
    let closed = false;
    (resuming ? reenter(client, request.route, token) : enter(client, roomName, options, request)).then(
      (result) => {
        seat = result as ColyseusSeat;
        // Keel resumes by itself, since it needs a full snapshot afterwards.
        seat.reconnection.enabled = false;
        if (!listing && (!closed || resuming)) token = seat.reconnectionToken;
        if (closed) return void seat.leave(!resuming);
        seat.onMessage(COLYSEUS_CHANNEL, (bytes) => events.message(bytes));
        seat.onLeave((_code, reason) => events.close(reason));
        events.open();
      },
      (error: { code?: number } | null) => {
        if (error?.code === AUTH_FAILED || error?.code === 401 || error?.code === 403)
          events.message(encodeGoodbye('unauthorized', 'The server did not accept these credentials.'));
        else if (error?.code === SEAT_EXPIRED && resuming && token === '')
          events.message(encodeGoodbye('cannot-resume', 'The player is no longer in its room. Join again.'));
        else events.close(messageOf(error));
      },
    );
    return {
      send: (data) => seat!.sendBytes(COLYSEUS_CHANNEL, new Uint8Array(data)),
      close() {
        closed = true;
        seat?.leave(false);
      },
    };
  };
}
