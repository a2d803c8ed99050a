import { setTimeout as sleep } from 'node:timers/promises';
import { checkInteger, checkNumber } from '../../../core/base/check';
import { type ClientRules, resolveRules } from './client-rules';
import { Directory, SHUTDOWN } from './directory';
import { Listener, type ListenOptions } from './listener';
import type { Room } from './room';
import { type IRoomConfig, resolveRoomConfig } from './room-config';
import type { RoomOptions } from './room-options';

/** Settings of a `GameServer`. */
export interface IGameServerConfig extends ListenOptions, ClientRules {
  roomConfig?: IRoomConfig;
  /** 1,000 by default. At the limit, a room that nobody is connected to gives way to a new one. */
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

/** Accepts clients over WebSockets, and runs their rooms. */
export class GameServer {
  private readonly listener: Listener;
  private readonly directory: Directory;
  private readonly tickTimes = new Float64Array(4096);
  private ticks = 0;
  private status: ServerStats['status'] = 'stopped';
  private starting: Promise<void> | null = null;
  private stopping: Promise<void> | null = null;
  private drainUntil = 0;

  constructor(config: IGameServerConfig) {
    const rules = resolveRules(config);
    const maxRooms = checkInteger('maxRooms', config.maxRooms ?? 1000, 1);
    this.directory = new Directory(resolveRoomConfig(config.roomConfig), maxRooms, rules, (room) => {
      room.$onTick = (seconds) => (this.tickTimes[this.ticks++ % this.tickTimes.length] = seconds);
    });
    this.listener = new Listener(config, rules, this.directory, () => this.status);
  }

  /** The port that it listens on, or 0. */
  get port(): number {
    return this.listener.port;
  }

  /** Its rooms, oldest first. */
  get rooms(): Room[] {
    return Array.from(this.directory.byId.values());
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

  /** The room with this id, which is made with these options if there is none. */
  getOrCreateRoom(roomId: string, options?: object): Room {
    return this.getRoom(roomId) ?? this.directory.make(roomId, options as RoomOptions | undefined, null);
  }

  /** The room with this id, if there is one. */
  getRoom(roomId: string): Room | undefined {
    return this.directory.byId.get(roomId);
  }

  /** Destroys the room with this id, if there is one. */
  destroyRoom(roomId: string): void {
    this.directory.byId.get(roomId)?.destroy();
  }

  /** Its health and its figures. */
  getStats(): ServerStats {
    const times = this.tickTimes.slice(0, this.ticks).sort();
    const at = (share: number): number => times[Math.ceil(times.length * share) - 1] ?? 0;
    return {
      status: this.status,
      rooms: this.directory.byId.size,
      players: this.playerCount(),
      connections: this.listener.sockets.size,
      ...this.listener.traffic,
      tickTime: { median: at(0.5), p99: at(0.99), max: at(1) },
    };
  }

  private playerCount(): number {
    return this.rooms.reduce((sum, room) => sum + room.playerCount, 0);
  }

  private async drain(): Promise<void> {
    await this.starting?.catch(() => undefined);
    this.status = 'draining';
    this.directory.isDraining = true;
    while (this.playerCount() > 0 && performance.now() < this.drainUntil) await sleep(20);
    for (const room of this.rooms) room.$close(...SHUTDOWN);
    await this.listener.close(...SHUTDOWN);
    this.starting = null;
    this.status = 'stopped';
    this.directory.isDraining = false;
  }
}
