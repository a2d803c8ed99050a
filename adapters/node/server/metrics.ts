import { show } from '../../../core/base/check';
import type { Room } from './room';

/** The part of `prom-client` that is used. */
export interface Prometheus {
  readonly Counter: new (config: never) => object;
  readonly Gauge: new (config: never) => object;
  readonly Histogram: new (config: never) => object;
  readonly register: PrometheusRegistry;
}

/** The part of a `Registry` of `prom-client` that is used. */
export interface PrometheusRegistry {
  readonly contentType: string;
  metrics(): Promise<string>;
}

/** The part of Node's `ServerResponse` that is used. */
export interface HttpResponse {
  writeHead(status: number, headers: Record<string, string>): unknown;
  end(text: string): unknown;
}

interface Instrument {
  inc(labels?: object | number): void;
  set(value: number): void;
  observe(value: number): void;
}

const COUNTERS = {
  drops: 'Lines that were lost while their player was in a room.',
  errors: "Errors of the game's code, and joins that failed by one.",
  skipped_snapshots: 'Snapshots that were not sent to a slow line.',
  sent_bytes: 'Bytes of messages to clients.',
  received_bytes: 'Bytes of messages from clients.',
};
const REFUSALS = {
  refusals: 'Clients that were refused or removed by a guard.',
  refused_messages: 'Messages and requests that did not reach a handler.',
};
const TICK_BUCKETS = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25];

/** Counts what servers and their rooms do, for Prometheus. Give it to them as `metrics`. */
export class Metrics {
  private readonly instruments: Record<string, Instrument> = {};
  private readonly rooms = new Set<Room>();

  /**
   * @param prometheus The module `prom-client`. It is passed in so that a server without it loads.
   * @param registry By default the module's own, which holds the program's other metrics too.
   */
  constructor(
    prometheus: Prometheus,
    private readonly registry: PrometheusRegistry = prometheus?.register,
  ) {
    if (typeof prometheus?.Counter !== 'function')
      throw new TypeError(`Metrics needs the module prom-client, but got ${show(prometheus)}.`);
    const make = (type: Prometheus['Counter'], key: string, name: string, help: string, more = {}): void => {
      this.instruments[key] = new type({
        name: `keel_${name}`,
        help,
        registers: [registry],
        ...more,
      } as never) as Instrument;
    };
    const gauge = (name: string, help: string, of: (room: Room) => number): void => {
      const collect = (): void =>
        this.instruments[name].set(Array.from(this.rooms).reduce((sum, room) => sum + of(room), 0));
      make(prometheus.Gauge, name, name, help, { collect });
    };
    for (const [key, help] of Object.entries(COUNTERS)) make(prometheus.Counter, key, `${key}_total`, help);
    for (const [key, help] of Object.entries(REFUSALS))
      make(prometheus.Counter, key, `${key}_total`, help, { labelNames: ['code'] });
    make(prometheus.Histogram, 'ticks', 'tick_seconds', "The time of one room's tick.", {
      buckets: TICK_BUCKETS,
    });
    gauge('rooms', 'Rooms that are running.', () => 1);
    gauge('players', 'Players, dropped ones included.', (room) => room.playerCount);
    gauge(
      'connected_players',
      'Players whose line is up.',
      (room) => room.players.filter(({ isConnected }) => isConnected).length,
    );
  }

  /** Answers an HTTP request with the registry's metrics. */
  readonly handler = (_request: unknown, response: HttpResponse): void => {
    const answer = (status: number, text: string): void => {
      response.writeHead(status, { 'content-type': this.registry.contentType });
      response.end(text);
    };
    this.registry.metrics().then(
      (text) => answer(200, text),
      () => answer(500, 'A metric could not be collected.'),
    );
  };

  /** @internal */
  $count(name: keyof typeof COUNTERS, amount = 1): void {
    this.instruments[name].inc(amount);
  }

  /** @internal @param code One of a fixed few, never a client's text. */
  $refuse(name: keyof typeof REFUSALS, code: string): void {
    this.instruments[name].inc({ code });
  }

  /** @internal */
  $tick(seconds: number): void {
    this.instruments.ticks.observe(seconds);
  }

  /** @internal */
  $watch(room: Room, isRunning: boolean): void {
    if (isRunning) this.rooms.add(room);
    else this.rooms.delete(room);
  }
}
