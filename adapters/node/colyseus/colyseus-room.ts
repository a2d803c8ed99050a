import { COLYSEUS_CHANNEL } from '../../../core/network/client/sockets';
import { Room } from '../server/room';
import { type IRoomConfig, resolveRoomConfig } from '../server/room-config';
import { type ClientRules, type JoinRequest, resolveRules } from '../server/client-rules';
import { Session } from '../server/session';

/** Settings of a room on Colyseus. Listening, origins and the heartbeat are its transport's business. */
export interface ColyseusRoomConfig extends ClientRules {
  roomConfig?: IRoomConfig;
}

interface Client {
  readonly sessionId: string;
  readonly ref: { bufferedAmount?: number; terminate?(): void };
  sendBytes(type: number, bytes: Uint8Array): void;
  leave(code: number, reason?: string): void;
}

/** The part of Colyseus's `Room` that is used. */
interface ColyseusRoom {
  roomId: string;
  maxClients: number;
  maxMessagesPerSecond: number;
  onMessageBytes(type: number, listener: (client: Client, bytes: Uint8Array) => void): void;
  allowReconnection(client: Client, seconds: number): PromiseLike<unknown>;
  disconnect(): Promise<unknown>;
}

type Peer = Pick<JoinRequest, 'headers' | 'address'>;

const CONSENTED = 4000;
const MAY_RECONNECT = 4010;

/**
 * Makes a class for Colyseus's `define`, which runs a Keel room.
 * @param base `Room` from `@colyseus/core`. It is passed in so that there is only ever one copy of Colyseus.
 */
export function createColyseusRoom<Base extends new () => object>(
  base: Base,
  config: ColyseusRoomConfig = {},
): Base {
  const rules = resolveRules(config);
  // Colyseus disposes of empty rooms itself.
  const roomConfig = { ...resolveRoomConfig(config.roomConfig), emptyTime: Infinity };

  return class extends (base as unknown as new () => ColyseusRoom) {
    private keel: Room | undefined;
    /** By session id, which a client keeps when it reconnects. */
    private readonly seats = new Map<string, { peer: Peer; session: Session }>();
    private readonly peers = new WeakMap<Client, Peer>();

    onCreate(options: { room?: string }): void {
      this.maxClients = roomConfig.maxPlayers;
      // This also covers messages that are not Keel's.
      this.maxMessagesPerSecond = rules.maxMessagesPerSecond * 4;
      this.keel = new Room(options?.room || this.roomId, roomConfig);
      this.keel.$onClosed = () => void this.disconnect().catch(() => undefined);
      this.onMessageBytes(COLYSEUS_CHANNEL, (client, bytes) =>
        this.seats.get(client.sessionId)?.session.receive(bytes),
      );
    }

    onAuth(
      client: Client,
      _options: unknown,
      context: { headers: Iterable<[string, string]>; ip?: string },
    ): boolean {
      this.peers.set(client, { headers: Object.fromEntries(context.headers), address: context.ip ?? '' });
      return true;
    }

    onJoin(client: Client): void {
      this.open(client, this.peers.get(client) ?? { headers: {}, address: '' });
    }

    onDrop(client: Client): void {
      const seat = this.seats.get(client.sessionId);
      seat?.session.lost();
      if (!seat?.session.hasPlayer || roomConfig.graceTime === 0) return;
      this.allowReconnection(client, roomConfig.graceTime).then(undefined, () => undefined);
    }

    onReconnect(client: Client): void {
      this.open(client, this.seats.get(client.sessionId)!.peer);
    }

    onLeave(client: Client): void {
      this.seats.get(client.sessionId)?.session.abandon();
      this.seats.delete(client.sessionId);
    }

    onBeforeShutdown(): void {
      this.keel?.$close('shutting-down', 'The server is shutting down.');
    }

    onDispose(): void {
      if (this.keel === undefined) return;
      this.keel.$onClosed = null;
      this.keel.destroy();
    }

    private open(client: Client, peer: Peer): void {
      const room = this.keel!;
      const line = {
        ...peer,
        buffered: () => client.ref.bufferedAmount ?? 0,
        cut: () => (client.ref.terminate ? client.ref.terminate() : client.leave(MAY_RECONNECT)),
        send: (data: Uint8Array) => client.sendBytes(COLYSEUS_CHANNEL, data),
        close: (_code: number, reason: string) => client.leave(CONSENTED, reason),
      };
      const previous = this.seats.get(client.sessionId)?.session;
      const session = new Session(
        line,
        rules,
        {
          destinationOf: (roomId) => ({ roomId, options: {} }),
          roomFor: () => room,
          getRoom: () => room,
          list: () => [],
        },
        previous,
      );
      this.seats.set(client.sessionId, { peer, session });
    }
  } as unknown as Base;
}
