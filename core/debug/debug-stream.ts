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
  /** The components of the entities that the listener asked about. */
  watched?: { id: number; components: [string, Record<string, unknown>][] }[];
}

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
  private unanswered = 0;
  private answers = false;
  private warned = false;
  private watched: number[] = [];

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
    if (this.unanswered >= MAX_UNANSWERED && (this.answers || bufferedAmount > MAX_BUFFERED)) {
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
    this.socket = null;
    this.isOpen = this.answers = false;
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

  /** An answer is the ids to watch, with commas between. Nothing else can be asked of the game. */
  private hear(data: ArrayBuffer | Uint8Array | string): void {
    const bytes = typeof data === 'string' ? decodeBase64(data) : new Uint8Array(data);
    this.watched = ((bytes && decodeUtf8(bytes.subarray(0, 200))) ?? '').split(',', 8).map(Number);
    this.answers = true;
    this.unanswered = Math.max(0, this.unanswered - 1);
  }

  private gather(time: number): DebugFrame {
    const { scene } = this.engine;
    const wants = (channel: keyof NonNullable<DebugConfig['channels']>): boolean =>
      this.config.channels?.[channel] !== false;
    const { frame, errors, fps, counts, entityCount, scenes, systems } = debugDataOf(this.engine);
    const message: DebugFrame = { frame, errors };
    if (wants('performance')) Object.assign(message, { fps, counts, entityCount });
    if (wants('scenes')) message.scenes = scenes;
    if (wants('systems')) message.systems = systems;
    if (wants('entities') && time >= this.listDue) {
      this.listDue = time + PAUSE;
      message.entities = (scene?.entities ?? []).slice(0, MAX_ENTITIES).map(rowOf);
    }
    if (wants('components')) {
      const entities = this.watched.map((id) => scene?.findEntityById(id)).filter(Boolean) as Entity[];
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
