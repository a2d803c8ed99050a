/** The shape of a save. docs/saves.md describes it for readers outside Keel. */

export const FORMAT = 'keel-scene';
export const VERSION = 1;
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

/** An instance of a `@Serializable` class. */
export interface SavedObject {
  type: string;
  version: number;
  data: Record<string, unknown>;
}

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

export interface SavedScene {
  format: typeof FORMAT;
  version: number;
  entities: SavedEntity[];
  /** What features keep, by name. It is left out if none keeps anything. */
  parts?: Record<string, { version: number; data: unknown }>;
}
