import { createLogger } from '../../../core/base/logger';
import { COLYSEUS_CHANNEL } from '../../../core/network/client/colyseus-socket';
import { type ClientRules, resolveRules } from '../server/client-rules';
import { SHUTDOWN } from '../server/directory';
import type { Line } from '../server/outlet';
import { claimRejections } from '../server/rejections';
import { type IRoomConfig, resolveRoomConfig } from '../server/room-config';
import { Session } from '../server/session';
import { ColyseusLobby, type ColyseusMatchMaker } from './colyseus-lobby';
import type { Client, ColyseusRoom } from './colyseus-types';

/** Settings of a room on Colyseus. Listening, origins and the heartbeat are its transport's business. */
export interface ColyseusRoomConfig extends ClientRules {
  roomConfig?: IRoomConfig;
  /** `matchMaker` from `@colyseus/core`. It is needed if rooms have a `listing`. */
  matchMaker?: ColyseusMatchMaker;
}

interface Seat {
  readonly session: Session;
  readonly token: string;
  release(): void;
}

const CONSENTED = 4000;
const MAY_RECONNECT = 4010;
const logger = createLogger('Server');

/** Colyseus leaves many of its calls to Redis unhandled, and an outage is no reason to end the running games. */
function isRedisOutage(error: unknown): boolean {
  if ((error as Error | null)?.name !== 'MaxRetriesPerRequestError') return false;
  logger.warn('Redis is out of reach. Give it maxRetriesPerRequest: null, or matchmaking may not recover.');
  return true;
}

function cut(client: Client): void {
  if (client.ref.terminate) client.ref.terminate();
  else client.leave(MAY_RECONNECT);
}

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
  if (roomConfig.listing && !config.matchMaker)
    throw new TypeError("Rooms with a listing need Colyseus's matchMaker in the config.");
  claimRejections(isRedisOutage);

  return class extends (base as unknown as typeof ColyseusRoom) {
    private keelLobby: ColyseusLobby | undefined;
    /** By session id, which a client keeps when it reconnects. */
    private readonly keelSeats = new Map<string, Seat>();
    private readonly keelHeaders = new WeakMap<Client, Line['headers']>();

    onCreate(options: { room?: unknown }): void {
      const lobby = (this.keelLobby = new ColyseusLobby(
        this,
        options?.room,
        roomConfig,
        rules,
        config.matchMaker,
      ));
      // Anybody can reserve a seat. In a named room only players count, or strangers could shut out those who belong.
      if (!lobby.isNamed) this.maxClients = roomConfig.maxPlayers;
      // This also covers receipts, and messages that are not Keel's.
      this.maxMessagesPerSecond = rules.maxMessagesPerSecond * 4 + 2 * roomConfig.tickRate;
      this.onMessageBytes(COLYSEUS_CHANNEL, (client, bytes) => {
        // Until it has confirmed its joining, Colyseus would keep all that is sent to it, without limit.
        if (client._enqueuedMessages !== undefined) return cut(client);
        this.keelSeats.get(client.sessionId)?.session.receive(bytes);
        // The transport hears only pongs, and on a narrow line its pings wait behind the snapshots.
        client.ref.emit('pong');
      });
    }

    /** Unlike `onAuth`, this is called whatever a subclass defines. */
    override _onJoin(...args: Parameters<ColyseusRoom['_onJoin']>): Promise<void> {
      this.keelHeaders.set(args[0], Object.fromEntries(args[1].headers));
      return super._onJoin(...args);
    }

    /** Colyseus throws for some messages that it does not know, which would end the process. */
    override _onMessage(client: Client, bytes: Uint8Array): void {
      try {
        super._onMessage(client, bytes);
        this.keelSeats.get(client.sessionId)?.session.checkBuffer();
      } catch (error) {
        logger.warn('A client is cut off for a message that Colyseus failed on:', error);
        this.keelSeats.get(client.sessionId)?.session.refuse('malformed', 'The server failed on a message.');
        cut(client);
      }
    }

    /** Ends a line that the server still takes for alive, when its client comes back without the matchmaker. */
    override hasReservedSeat(sessionId: string, token?: string): boolean {
      const seat = this.keelSeats.get(sessionId);
      if (seat !== undefined && seat.token === token) {
        seat.session.giveWay();
        this.checkReconnectionToken(token);
      }
      return super.hasReservedSeat(sessionId, token);
    }

    onJoin(client: Client): void {
      this.keelOpen(client);
    }

    onDrop(client: Client): void {
      const seat = this.keelSeats.get(client.sessionId);
      seat?.session.lost();
      seat?.release();
      if (!seat?.session.hasPlayer || roomConfig.graceTime === 0) return;
      // Colyseus would refuse a client that dropped again before it had confirmed its return.
      delete client._enqueuedMessages;
      this.allowReconnection(client, roomConfig.graceTime).then(undefined, () => undefined);
    }

    onReconnect(client: Client): void {
      // A new token could be lost in a second drop, and the client would have none that counts.
      client.reconnectionToken = this.keelSeats.get(client.sessionId)!.token;
      this.keelOpen(client);
    }

    onLeave(client: Client): void {
      const seat = this.keelSeats.get(client.sessionId);
      seat?.session.abandon();
      seat?.release();
      this.keelSeats.delete(client.sessionId);
    }

    onBeforeShutdown(): void {
      this.keelLobby?.room?.$close(...SHUTDOWN);
      for (const { session } of this.keelSeats.values()) session.refuse(...SHUTDOWN);
      this.disconnect().catch(() => undefined);
    }

    onDispose(): void {
      this.keelLobby?.room?.destroy();
    }

    private keelOpen(client: Client): void {
      const { sessionId, reconnectionToken, ref } = client;
      const { processId, publicAddress } = this._listing;
      const { addresses } = rules;
      const headers = this.keelHeaders.get(client) ?? {};
      const line: Line = {
        headers,
        // The `ip` that Colyseus gives is from a header, which the client may have written.
        address: addresses.resolve(ref._socket?.remoteAddress ?? '', headers),
        route: JSON.stringify({
          name: this.roomName,
          roomId: this.roomId,
          processId,
          publicAddress,
          sessionId,
          reconnectionToken,
        }),
        buffered: () => ref.bufferedAmount ?? 0,
        cut: () => cut(client),
        ping: (number) => ref.ping?.(String(number)),
        send: (data) => client.sendBytes(COLYSEUS_CHANNEL, data),
        close: (_code, reason) => client.leave(CONSENTED, reason),
      };
      const session = new Session(
        line,
        rules,
        this.keelLobby!.open(),
        this.keelSeats.get(sessionId)?.session,
      );
      ref.on('pong', (data) => data && session.pong(data));
      ref.on('ping', () => session.count());
      session.isOverLimit = addresses.isAtLimit('connections', line.address);
      this.keelSeats.set(sessionId, {
        session,
        token: reconnectionToken,
        release: addresses.hold('connections', line.address),
      });
    }
  } as unknown as Base;
}
