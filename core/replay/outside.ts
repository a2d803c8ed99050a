/**
 * Where the world reaches a game, apart from time and input. It does so in two ways. A fact, such as the size of a text,
 * has a key and holds until it changes. An answer, such as a stored value, is given once to whoever asks.
 */
import { checkName, errorFrom, messageOf, show } from '../base/check';
import { hashText } from '../base/hash';
import type { Rect, Size } from '../base/vec2';
import { AssetManagerKey, type Measures } from '../render/assets/asset-manager';
import type { SpriteComponent } from '../render/sprite-component';
import { Viewport, ViewportKey } from '../render/viewport';
import type { Engine } from '../runtime/engine';
import { addStage, ORDER } from '../runtime/seam';
import { StorageKey } from '../storage/game-storage';
import { decodeValue, encodeValue } from '../storage/stored-value';

/** @internal A recorder passes on what is real and notes it. A replay gives what was noted. */
export interface Outside {
  fact(key: string, real: number[], isDrawing: boolean): number[];
  /** Both texts are as from `toAnswer`. */
  answer(name: string, ask: () => string): string;
  /** An event, with a function that emits it. */
  emit(type: string, payload: string, emit: () => void): void;
}

const outsides = new WeakMap<Engine, Outside>();

function toAnswer(name: string, value: unknown): string {
  try {
    return value === undefined ? '' : encodeValue(value);
  } catch (error) {
    throw errorFrom(error, `Cannot record ${show(name)} from outside: ${messageOf(error)}.`);
  }
}

/** @internal A text is empty for undefined, or a stored value, or `e` and the message of an error. */
export function readAnswer(text: string): unknown {
  if (text[0] === 'e') throw new Error(text.slice(1));
  return text === '' ? undefined : decodeValue(text);
}

/** Gives what `read` returns, such as the date, and records it. A replay gives the recorded value, and does not call `read`. */
export function fromOutside<T>(engine: Engine, name: string, read: () => T): T {
  checkName('The name of a value from outside', name);
  const outside = outsides.get(engine);
  if (!outside) return read();
  const thrown: unknown[] = [];
  const text = outside.answer(name, () => {
    try {
      return toAnswer(name, read());
    } catch (error) {
      thrown.push(error);
      return `e${messageOf(error)}`;
    }
  });
  if (thrown.length > 0) throw thrown[0];
  return readAnswer(text) as T;
}

/** Emits an event on `engine.events` for the host's own UI or a platform's callback, and records it. */
export function emitFromOutside(engine: Engine, type: string, payload?: unknown): void {
  const text = toAnswer(type, payload);
  const outside = outsides.get(engine);
  const emit = (): void => emitWithin(engine, type, readAnswer(text));
  if (outside) outside.emit(type, text, emit);
  else emit();
}

/** @internal */
export function emitWithin(engine: Engine, type: string, payload?: unknown): void {
  engine.within(engine.clock, () => engine.events.emit(type as 'hide', payload as undefined));
}

/** @internal Replaces members of single objects, and can put them back. So a game that records nothing pays nothing. */
export class Patches {
  private readonly undos: (() => void)[] = [];

  /** `wrap` is given the method as it was. */
  method<T extends object, K extends keyof T>(object: T, key: K, wrap: (original: T[K]) => T[K]): void {
    const value = wrap((object[key] as () => void).bind(object) as T[K]);
    this.define(object, key, { value, writable: true });
  }

  define(object: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(object, key);
    Object.defineProperty(object, key, { ...descriptor, configurable: true });
    this.add(() =>
      before ? Object.defineProperty(object, key, before) : Reflect.deleteProperty(object, key),
    );
  }

  add(undo: () => void): void {
    this.undos.push(undo);
  }

  undo(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
  }
}

type Ask = (key: string, real: number[]) => number[];

function measuresOf(ask: Ask): Measures {
  const keys = new WeakMap<object, { parts: unknown[]; key: string }>();
  const sizeOf = (key: string, size: Size | null): Size => {
    const [width, height] = ask(key, [size?.width ?? 0, size?.height ?? 0]);
    return { width, height };
  };
  return {
    text(block, size, limit = Infinity) {
      const parts = [block.text, block.style, block.bitmap, limit];
      let known = keys.get(block);
      if (!known || known.parts.some((part, i) => part !== parts[i]))
        keys.set(block, (known = { parts, key: `text ${hashText(JSON.stringify(parts)).toString(36)}` }));
      return sizeOf(known.key, size);
    },
    sprite(sprite, real) {
      const { texture, source, sheetCell: cell, entity } = sprite as SpriteComponent;
      if (source) return real;
      const name =
        texture.key ||
        (texture.$pixels ? `${texture.$pixels.width}×${texture.$pixels.height}` : `#${entity?.id}`);
      const size = sizeOf(`texture ${name}${cell?.takeSize ? ` ${cell.columns}×${cell.rows}` : ''}`, real);
      return size.width > 0 ? size : null;
    },
  };
}

function tapStorage(engine: Engine, patches: Patches): void {
  const storage = engine.resolve(StorageKey);
  for (const verb of ['save', 'has', 'remove'] as const)
    patches.method(
      storage,
      verb,
      (original) => (key: string, value?: unknown) =>
        fromOutside(engine, `storage.${verb} ${key}`, () => original(key, value)) as boolean,
    );
  patches.method(storage, 'load', (load) => (key: string, fallback?: unknown) => {
    // The fallback is the game's own, and may be more than JSON can hold.
    const read = (): unknown => {
      const value = load(key, fallback);
      return value === fallback ? undefined : value;
    };
    const value = fromOutside(engine, `storage.load ${key}`, read);
    return value === undefined ? fallback : value;
  });
}

/** @internal Leads all that comes from outside through `outside`, until the patches are undone. */
export function tapOutside(engine: Engine, outside: Outside, patches: Patches): void {
  if (outsides.has(engine)) throw new Error('This engine is being recorded or replayed already.');
  outsides.set(engine, outside);
  patches.add(() => outsides.delete(engine));

  const viewport = engine.resolve(ViewportKey);
  let isDrawing = false;
  const ask: Ask = (key, real) => outside.fact(key, real, isDrawing);
  patches.add(addStage(engine, { order: ORDER.render - 0.01, run: () => (isDrawing = true) }));
  patches.add(addStage(engine, { order: ORDER.render + 0.01, run: () => (isDrawing = false) }));
  // The drawing emits this event, and its handlers are the game's.
  patches.add(engine.events.on('resize', () => (isDrawing = false)));

  patches.define(engine.resolve(AssetManagerKey), 'measured', { value: measuresOf(ask) });
  patches.define(viewport, 'safeArea', {
    get(): Rect {
      const area = Reflect.get(Viewport.prototype, 'safeArea', viewport) as Rect;
      [area.x, area.y, area.width, area.height] = ask('safe area', [area.x, area.y, area.width, area.height]);
      return area;
    },
  });
  patches.add(
    engine.events.on('scene:initializing', ({ scene }) => {
      scene.$loads = scene.$loads.map((isSettled, i) => {
        const { kind, key } = scene.preload![i];
        return () => ask(`preload ${kind} ${key || i}`, [+isSettled()])[0] > 0;
      });
    }),
  );
  tapStorage(engine, patches);
}
