/** The parts of Colyseus 0.18 that are used. Those that start with an underscore are its internals. */

/** @internal */
export interface Client {
  readonly sessionId: string;
  reconnectionToken: string;
  /** A socket of `ws`, with the usual transport. */
  readonly ref: {
    readonly bufferedAmount?: number;
    readonly _socket?: { readonly remoteAddress?: string };
    terminate?(): void;
    ping?(data: string): void;
    on(event: 'pong', listener: (data?: Uint8Array) => void): void;
    on(event: 'ping', listener: () => void): void;
    emit(event: 'pong'): void;
  };
  /** There until the client has confirmed its joining. */
  _enqueuedMessages?: unknown[];
  sendBytes(type: number, bytes: Uint8Array): void;
  leave(code: number, reason?: string): void;
}

/** @internal */
export declare class ColyseusRoom {
  roomId: string;
  roomName: string;
  maxClients: number;
  maxMessagesPerSecond: number;
  readonly metadata: object | undefined;
  readonly _listing: { readonly processId: string; readonly publicAddress?: string };
  onMessageBytes(type: number, listener: (client: Client, bytes: Uint8Array) => void): void;
  allowReconnection(client: Client, seconds: number): PromiseLike<unknown>;
  hasReservedSeat(sessionId: string, reconnectionToken?: string): boolean;
  checkReconnectionToken(reconnectionToken: string): unknown;
  setPrivate(isPrivate: boolean): Promise<void>;
  setMetadata(metadata: object): Promise<void>;
  disconnect(): Promise<unknown>;
  _onJoin(client: Client, context: { headers: Iterable<[string, string]> }, options?: object): Promise<void>;
  _onMessage(client: Client, bytes: Uint8Array): void;
}
