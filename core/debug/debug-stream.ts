import { checkName, checkNumber, messageOf } from '../base/check';
import { nameOf } from '../base/class-data';
import { createLogger } from '../base/logger';
import { now } from '../base/platform';
import { type NetworkSocket, webSocket } from '../base/socket';
import { decodeBase64, decodeUtf8 } from '../base/text-codec';
import type { Entity } from '../ecs/entity';
import type { Engine } from '../upward';
import { type DebugData, debugDataOf } from './debug-data';
import { plainCopy } from './plain-copy';

type DebugConfig = NonNullable<Engine['config']['debugConfig']>;

/** @internal The id, the parent's id or 0, the name, whether it is on, and the names of its components. */
export type EntityRow = [number, number, string, boolean, string];

/** @internal One message. What is missing is switched off or, for the entities, not due. */
export interface DebugFrame extends Partial<DebugData> {
  entities?: EntityRow[];
  /** For a listener that takes parts: how many of their list came before `entities`, and whether it ends here. */
  part?: [from: number, isLast: boolean];
  /** The components of the entities that the listener asked about. */
  watched?: { id: number; components: [string, Record<string, unknown>][] }[];
}

/** A list that is under way. An entity keeps its row of the store, so one that lives throughout is listed exactly once. */
interface Listing {
  readonly rows: readonly unknown[];
  /** The next row to read. */
  index: number;
  /** What has been read but not sent, and how many were sent before. */
  readonly entities: EntityRow[];
  count: number;
}

/** How many of the store's rows are read for one message. */
const SLICE = 500;
/** Seconds between attempts to connect, and between lists of entities. */
const PAUSE = 1;
/** An attempt, or a listener that has fallen silent, is given up after so many seconds. */
const PATIENCE = 30;
const MAX_ENTITIES = 50_000;
const MAX_UNANSWERED = 2;
const MAX_BUFFERED = 2 ** 18;

/** @internal Sends an engine's state as JSON. It runs only within frames, and gathers nothing while it cannot send. */
export class DebugStream {
  private readonly interval: number;
  private socket: (NetworkSocket & { bufferedAmount?: number }) | null = null;
  private attempt = 0;
  private isOpen = false;
  private due = 0;
  private listDue = 0;
  private listing: Listing | null = null;
  private unanswered = 0;
  /** The listener's latest answer, which is empty only before its first. */
  private answer = '';
  private warned = false;

  constructor(
    private readonly engine: Engine,
    private readonly config: DebugConfig,
  ) {
    checkName('The websocketUrl of debugConfig', config.websocketUrl);
    this.interval = 1 / checkNumber('debugFrameRate', config.debugFrameRate ?? 30, 0.1, 240);
  }

  run(): void {
    const time = now();
    if (time < this.due) return;
    if (this.socket === null) return this.connect();
    if (!this.isOpen) return this.close();
    // A listener that never answers is paced by the socket's own buffer, where there is one.
    const { bufferedAmount = Infinity } = this.socket;
    if (this.unanswered >= MAX_UNANSWERED && (this.answer || bufferedAmount > MAX_BUFFERED)) {
      if (time > this.due + PATIENCE) this.close();
      return;
    }
    this.due = Math.max(this.due + this.interval, time + this.interval / 2);
    this.unanswered++;
    const message = toAscii(JSON.stringify(this.gather(time)));
    try {
      this.socket.send(message);
    } catch {
      this.close();
    }
  }

  close(): void {
    const { socket } = this;
    this.attempt++;
    this.socket = this.listing = null;
    this.answer = '';
    this.isOpen = false;
    this.due = this.config.autoReconnect === false ? Infinity : now() + PAUSE;
    try {
      socket?.close();
    } catch {
      // Some platforms throw for a socket that is already closed.
    }
  }

  private connect(): void {
    const { attempt } = this;
    const { socket = webSocket(), websocketUrl } = this.config;
    this.due = now() + PATIENCE;
    const events = {
      open: (): void => {
        if (attempt !== this.attempt) return;
        this.isOpen = true;
        this.due = this.listDue = this.unanswered = 0;
      },
      message: (data: ArrayBuffer | Uint8Array | string): void =>
        void (attempt === this.attempt && this.hear(data)),
      close: (): void => void (attempt === this.attempt && this.close()),
    };
    try {
      this.socket = socket(websocketUrl, events, { roomId: '', resuming: false });
    } catch (error) {
      if (!this.warned) createLogger('Keel').warn(`The debug stream cannot start: ${messageOf(error)}.`);
      this.warned = true;
      this.close();
    }
  }

  /** An answer is the ids to watch, with commas between, after a + if it takes parts. Nothing else can be asked. */
  private hear(data: ArrayBuffer | Uint8Array | string): void {
    const bytes = typeof data === 'string' ? decodeBase64(data) : new Uint8Array(data);
    this.answer = (bytes && decodeUtf8(bytes.subarray(0, 200))) || '0';
    this.unanswered = Math.max(0, this.unanswered - 1);
  }

  private gather(time: number): DebugFrame {
    const rows = this.engine.scene?.$store.rows ?? [];
    const wants = (channel: keyof NonNullable<DebugConfig['channels']>): boolean =>
      this.config.channels?.[channel] !== false;
    const { frame, errors, fps, counts, entityCount, scenes, systems } = debugDataOf(this.engine);
    const message: DebugFrame = { frame, errors };
    if (wants('performance')) Object.assign(message, { fps, counts, entityCount });
    if (wants('scenes')) message.scenes = scenes;
    if (wants('systems')) message.systems = systems;
    if (wants('entities') && time >= this.listDue) {
      if (this.listing?.rows !== rows) this.listing = { rows, index: 0, entities: [], count: 0 };
      const { index, entities, count } = this.listing;
      const slice = rows.slice(index, (this.listing.index += SLICE)).filter(Boolean) as Entity[];
      const found = count + entities.push(...slice.sort((a, b) => a.id - b.id).map(rowOf));
      const isLast = this.listing.index >= rows.length || found >= MAX_ENTITIES;
      if (this.answer[0] === '+') message.part = [count, isLast];
      if (message.part || isLast) {
        message.entities = entities.splice(0, MAX_ENTITIES - count);
        this.listing.count = found;
      }
      if (isLast) {
        this.listDue = time + PAUSE;
        this.listing = null;
      }
    }
    if (wants('components')) {
      // `findEntityById` would index the whole scene in one frame, and make the game keep that index up.
      const ids = this.answer.split(',', 8).map(Number);
      const entities = ids
        .map((id) => id && rows.find((entity) => entity?.id === id))
        .filter(Boolean) as Entity[];
      message.watched = entities.map(({ id, components }) => ({
        id,
        components: components.map((each) => [nameOf(each.constructor), plainCopy(each)]),
      }));
    }
    return message;
  }
}

function rowOf({ id, parent, name, enabled, active, components }: Entity): EntityRow {
  return [
    id,
    parent?.id ?? 0,
    String(name).slice(0, 100),
    enabled && active,
    components.map((each) => nameOf(each.constructor)).join(' '),
  ];
}

function toAscii(json: string): ArrayBuffer {
  const text = json.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${(0x10000 + unit.charCodeAt(0)).toString(16).slice(1)}`,
  );
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}
