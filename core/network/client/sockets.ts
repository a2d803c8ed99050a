/** Sockets other than a plain WebSocket. */
import { messageOf } from '../../base/check';
import type { SocketFactory } from '../../base/socket';

/** The part of `wx`, `tt` and the like that is needed. */
export interface MiniGameApi {
  connectSocket(options: { url: string; multiple: boolean; fail(error: { errMsg?: string }): void }): {
    send(options: { data: ArrayBuffer }): void;
    close(options: object): void;
    onOpen(listener: () => void): void;
    onMessage(listener: (event: { data: ArrayBuffer | string }) => void): void;
    onError(listener: (event: { errMsg?: string }) => void): void;
    onClose(listener: (event: { reason?: string }) => void): void;
  };
}

/** Connects with a mini-game platform's `connectSocket`. */
export function miniGameSocket(api: MiniGameApi): SocketFactory {
  return (url, events) => {
    const fail = (error: { errMsg?: string }): void => events.close(error?.errMsg);
    const task = api.connectSocket({ url, multiple: true, fail });
    task.onOpen(() => events.open());
    task.onMessage(({ data }) => events.message(data));
    task.onError(fail);
    task.onClose((event) => events.close(event?.reason));
    return { send: (data) => task.send({ data }), close: () => task.close({}) };
  };
}

/** The part of a `Client` of `@colyseus/sdk` that is needed. */
export interface ColyseusClient {
  joinOrCreate(roomName: string, options: object): Promise<unknown>;
  reconnect(reconnectionToken: string): Promise<unknown>;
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

/**
 * Connects through Colyseus's matchmaking, to a room defined under `roomName`. The room id goes in the option `room`,
 * beside `options`. Each plugin needs a factory of its own.
 */
export function colyseusSocket(
  createClient: (url: string) => ColyseusClient,
  roomName: string,
  options: object = {},
): SocketFactory {
  let token = '';
  return (url, events, { roomId, resuming }) => {
    const client = createClient(url);
    let seat: ColyseusSeat | null = null;
    let closed = false;
    (resuming ? client.reconnect(token) : client.joinOrCreate(roomName, { ...options, room: roomId })).then(
      (result) => {
        seat = result as ColyseusSeat;
        // Keel resumes by itself, since it needs a full snapshot afterwards.
        seat.reconnection.enabled = false;
        if (!closed || resuming) token = seat.reconnectionToken;
        if (closed) return void seat.leave(!resuming);
        seat.onMessage(COLYSEUS_CHANNEL, (bytes) => events.message(bytes));
        seat.onLeave((_code, reason) => events.close(reason));
        events.open();
      },
      (error: unknown) => events.close(messageOf(error)),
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
