import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkInteger, checkNumber } from '../../../core/base/check';
import { networkError } from '../../../core/network/errors';
import { Listener, type ListenOptions } from './listener';
import { Room } from './room';
import { type IRoomConfig, resolveRoomConfig } from './room-config';
import { type ClientRules, resolveRules } from './session';

/** Settings of a `GameServer`. */
export interface IGameServerConfig extends ListenOptions, ClientRules {
  roomConfig?: IRoomConfig;
  /** 1,000 by default. */
  maxRooms?: number;
}

/** How a server is doing. */
export interface ServerStats {
  readonly status: 'stopped' | 'running' | 'draining';
  readonly rooms: number;
  /** Dropped players included. */
  readonly players: number;
  readonly connections: number;
  /** The bytes of all messages so far, without the WebSocket's own. */
  readonly bytesSent: number;
  readonly bytesReceived: number;
  /** The seconds that one room's tick took, over the latest 4,096 ticks. */
  readonly tickTime: { readonly median: number; readonly p99: number; readonly max: number };
}

const SHUTDOWN = ['shutting-down', 'The server is shutting down.'] as const;

/** Accepts clients over WebSockets, and runs their rooms. */
export class GameServer {
  private readonly listener: Listener;
  private readonly roomConfig: IRoomConfig;
  private readonly maxRooms: number;
  private readonly byId = new Map<string, Room>();
  /** The rooms that were made for players who named none. Only these are filled with strangers. */
  private readonly open = new Set<Room>();
  private readonly tickTimes = new Float64Array(4096);
  private ticks = 0;
  private status: ServerStats['status'] = 'stopped';
  private starting: Promise<void> | null = null;
  private stopping: Promise<void> | null = null;
  private drainUntil = 0;

  constructor(config: IGameServerConfig) {
    this.roomConfig = resolveRoomConfig(config.roomConfig);
    this.maxRooms = checkInteger('maxRooms', config.maxRooms ?? 1000, 1);
    const lobby = { roomFor: (id: string) => this.roomFor(id), getRoom: (id: string) => this.getRoom(id) };
    this.listener = new Listener(config, resolveRules(config), lobby, () => this.status);
  }

  /** The port that it listens on, or 0. */
  get port(): number {
    return this.listener.port;
  }

  /** Its rooms, oldest first. */
  get rooms(): Room[] {
    return Array.from(this.byId.values());
  }

  /** Starts to accept clients. */
  async start(): Promise<void> {
    if (this.stopping !== null) await this.stopping;
    this.starting ??= this.listener.open().then(
      () => void (this.status = 'running'),
      (error: unknown) => {
        this.starting = null;
        throw error;
      },
    );
    return this.starting;
  }

  /**
   * Refuses new players, and gives those who are there `drainTime` seconds to finish. Then it tells them why, ends the
   * rooms, and settles when the sockets have sent what they held. A second call can shorten the wait.
   */
  async stop({ drainTime = 0 }: { drainTime?: number } = {}): Promise<void> {
    const until = performance.now() + checkNumber('drainTime', drainTime, 0) * 1000;
    this.drainUntil = this.stopping === null ? until : Math.min(until, this.drainUntil);
    return (this.stopping ??= this.drain().finally(() => (this.stopping = null)));
  }

  /** The room with this id, which is made if there is none. */
  getOrCreateRoom(roomId: string): Room {
    const existing = this.byId.get(roomId);
    if (existing) return existing;
    if (this.byId.size >= this.maxRooms)
      throw networkError('server-full', `The server has its limit of ${this.maxRooms} rooms.`);
    const room = new Room(roomId, this.roomConfig);
    if (room.isDestroyed) return room;
    this.byId.set(roomId, room);
    room.$onTick = (seconds) => (this.tickTimes[this.ticks++ % this.tickTimes.length] = seconds);
    room.$onClosed = () => {
      this.byId.delete(roomId);
      this.open.delete(room);
    };
    return room;
  }

  /** The room with this id, if there is one. */
  getRoom(roomId: string): Room | undefined {
    return this.byId.get(roomId);
  }

  /** Destroys the room with this id, if there is one. */
  destroyRoom(roomId: string): void {
    this.byId.get(roomId)?.destroy();
  }

  /** Its health and its figures. */
  getStats(): ServerStats {
    const times = this.tickTimes.slice(0, this.ticks).sort();
    const at = (share: number): number => times[Math.ceil(times.length * share) - 1] ?? 0;
    return {
      status: this.status,
      rooms: this.byId.size,
      players: this.playerCount(),
      connections: this.listener.sockets.size,
      ...this.listener.traffic,
      tickTime: { median: at(0.5), p99: at(0.99), max: at(1) },
    };
  }

  private playerCount(): number {
    return this.rooms.reduce((sum, room) => sum + room.playerCount, 0);
  }

  private roomFor(roomId: string): Room {
    if (this.status === 'draining') throw networkError(...SHUTDOWN);
    if (roomId !== '') return this.getOrCreateRoom(roomId);
    for (const room of this.open) if (!room.isFull) return room;
    const room = this.getOrCreateRoom(`room-${randomBytes(6).toString('hex')}`);
    if (!room.isDestroyed) this.open.add(room);
    return room;
  }

  private async drain(): Promise<void> {
    await this.starting?.catch(() => undefined);
    this.status = 'draining';
    while (this.playerCount() > 0 && performance.now() < this.drainUntil) await sleep(20);
    for (const room of this.rooms) room.$close(...SHUTDOWN);
    await this.listener.close(...SHUTDOWN);
    this.starting = null;
    this.status = 'stopped';
  }
}
