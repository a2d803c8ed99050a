/** The shape of a level file. docs/levels.md describes it for readers outside Keel. */
import { errorFrom, messageOf, show } from '../base/check';
import { decodeText, isBytes } from '../base/text-codec';
import { expectKind } from '../saves/read-value';

/** @internal */
export const LEVEL_FORMAT = 'keel-level';
/** @internal */
export const LEVEL_VERSION = 1;
/** @internal The most characters or bytes in a level, or in one of an editor's files. */
export const MAX_FILE_SIZE = 32 * 1024 * 1024;
/** @internal The most nodes of a scene or a prefab, with those of the prefabs in it. */
export const MAX_NODES = 100_000;
/** @internal How deeply they may nest. */
export const MAX_DEPTH = 200;

/** One entity of a level. Whatever has its default value is left out. */
export interface LevelEntity {
  name: string;
  /** The index of an earlier entity. */
  parent?: number;
  x?: number;
  y?: number;
  rotation?: number;
  scaleX?: number;
  scaleY?: number;
  alpha?: number;
  visible?: boolean;
  active?: boolean;
  tags?: string[];
  /** The fields of each component, by the component's name. */
  components?: Record<string, Record<string, unknown> | undefined>;
}

/** What `keel-ecs bake` writes. */
export interface Level {
  format: string;
  version: number;
  /** The design resolution that it was laid out for. */
  width: number;
  height: number;
  entities: LevelEntity[];
  /** The entities of each prefab, by its key. The first is the root. */
  prefabs: Record<string, LevelEntity[] | undefined>;
}

/** A level, or its JSON as text or bytes. */
export type LevelInput = Level | string | Uint8Array | ArrayBuffer;

function parse(data: string | Uint8Array): unknown {
  if (data.length > MAX_FILE_SIZE) throw new RangeError('it is larger than 32 MiB');
  const text = decodeText(data);
  if (text === null) throw new Error('it is neither UTF-8 nor UTF-16');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw errorFrom(error, `it is damaged, or not JSON (${messageOf(error)})`);
  }
}

/** @internal Checks a level's envelope. Its entities are checked when they are made into a template. */
export function openLevel(input: LevelInput): Level {
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]';
  const data = isBuffer ? new Uint8Array(input as ArrayBuffer) : input;
  const level = (typeof data === 'string' || isBytes(data) ? parse(data) : data) as Level | null;
  if (level?.format !== LEVEL_FORMAT)
    throw new Error(`its "format" is not "${LEVEL_FORMAT}". Make one with "keel-ecs bake"`);
  if (level.version !== LEVEL_VERSION)
    throw new Error(
      `it has format version ${show(level.version)}, and this Keel reads only ${LEVEL_VERSION}`,
    );
  expectKind('"prefabs"', level.prefabs, 'object');
  return level;
}

/** @internal The key under which a prefab is known: without its file's extension. */
export function prefabKeyOf(key: string): string {
  return key.replace(/\.(lh|prefab)$/, '');
}
