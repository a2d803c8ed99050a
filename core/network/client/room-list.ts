import { messageOf } from '../../base/check';
import type { NetworkSocket, SocketFactory } from '../../base/socket';
import { malformed, networkError } from '../errors';
import { encodeList } from '../protocol/client-messages';
import { decodeServerMessage, type RoomListing } from '../protocol/server-messages';
import { bytesOf } from './link';

declare function setTimeout(action: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** @internal Asks a server for its listing, over a socket of its own. */
export function fetchRooms(
  factory: SocketFactory,
  url: string,
  auth: string,
  timeout: number,
): Promise<RoomListing[]> {
  return new Promise((resolve, reject) => {
    let socket: NetworkSocket | null = null;
    let isOver = false;
    const finish = (read: () => RoomListing[]): void => {
      if (isOver) return;
      isOver = true;
      clearTimeout(timer);
      try {
        resolve(read());
        socket?.close();
      } catch (error) {
        reject(error);
        attempt(() => socket?.close());
      }
    };
    const fail = (reason?: string): void =>
      finish(() => {
        throw networkError(
          'unreachable',
          `Cannot list the rooms of ${url}: ${reason || 'the connection closed'}.`,
        );
      });
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        fail(messageOf(error));
      }
    };
    const timer = setTimeout(() => fail(`the server said nothing for ${timeout} s`), timeout * 1000);
    const events = {
      open: () => attempt(() => socket!.send(encodeList().buffer as ArrayBuffer)),
      message: (data: ArrayBuffer | Uint8Array | string) => finish(() => readListing(bytesOf(data))),
      close: fail,
    };
    attempt(() => (socket = factory(url, events, { roomId: '', resuming: false, auth, listing: true })));
  });
}

function readListing(bytes: Uint8Array): RoomListing[] {
  const message = decodeServerMessage(bytes);
  if (message.kind === 'listing') return message.rooms;
  throw message.kind === 'goodbye'
    ? networkError(message.code, message.message)
    : malformed(`a ${message.kind} is out of turn`);
}
