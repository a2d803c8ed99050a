/** The shape of a save. docs/saves.md describes it for readers outside Keel. */

export const FORMAT = 'keel-scene';
export const VERSION = 2;
/** The most characters or bytes in a save. */
export const MAX_SIZE = 64 * 1024 * 1024;
/** How deeply the value of one field may nest. */
export const MAX_NESTING = 64;

export const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

export type SavedData = Record<string, unknown>;

/** An instance of a `@Serializable` class: its place in `types`, and its fields. Version 1 spells the type out. */
export type SavedObject =
  [type: number, data: SavedData] | { type: string; version: number; data: SavedData };

/** Whatever has its default value is left out. Entities refer to each other by their index in the save. */
export interface SavedEntity {
  name: string;
  class?: SavedObject;
  persistentId?: string;
  tag?: number;
  tags?: string[];
  enabled?: boolean;
  active?: boolean;
  persistent?: boolean;
  updateOrder?: number;
  children?: number[];
  components: SavedObject[];
}

/** The marked fields of a system, a service or the scene. */
export interface SavedMembers {
  name: string;
  version?: number;
  data?: SavedData;
}

/** A list of entities. Its types are names, and its ids are each given as the step from the one before. */
export interface SavedList {
  all: string[];
  any?: string[];
  none?: string[];
  tag?: number | string;
  name?: string;
  nothing?: boolean;
  /** Left out where they are in the order of their ids. */
  ids?: number[];
}

/** What an exact save has besides. */
export interface SavedRun {
  ids: number[];
  nextId: number;
  isSorted: boolean;
  /** The entities that were left out, in runs of one name. A link to one is −1 minus its place among them all. */
  absent: [name: string, ids: number[]][];
  random: number[];
  /** As `CLOCK_FIELDS`. */
  clock: number[];
  fixedStep: number;
  owed: number;
  lists: SavedList[];
  tables: SavedList[];
  /** Links to the components that have an `update`, and to those that are marked dirty. */
  tickers: unknown;
  marks: unknown;
  systems: (SavedMembers & { enabled: boolean; priority: number })[];
  services: SavedMembers[];
  scene: SavedMembers;
}

export const CLOCK_FIELDS = [
  'deltaTime',
  'unscaledDeltaTime',
  'totalTime',
  'unscaledTotalTime',
  'frameCount',
  'timeScale',
] as const;

export interface SavedScene {
  format: typeof FORMAT;
  version: number;
  types?: [name: string, version: number][];
  entities: SavedEntity[];
  /** The values that are in more than one place. */
  shared?: unknown[];
  /** The drawing components from the back, each by its place among them in the save. Left out if that is their order. */
  order?: number[];
  /** What features keep, by name. It is left out if none keeps anything. */
  parts?: Record<string, { version: number; data: unknown }>;
  run?: SavedRun;
}

/** Numbers that mostly rise, as the steps between them. */
export function toSteps(numbers: readonly number[]): number[] {
  return numbers.map((number, i) => number - (i > 0 ? numbers[i - 1] : 0));
}
