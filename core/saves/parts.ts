import type { Scene } from '../upward';

/** @internal What a feature keeps in a save, apart from its components. Its data may be whatever a saved field may. */
export interface SavePart<Data = unknown> {
  /** Raise it when the data changes shape. */
  readonly version: number;
  /** Whether only exact saves have it. */
  readonly isExact?: boolean;
  /** Names what of the feature an exact save cannot keep. A part may have only this. */
  findLosses?(scene: Scene): string[];
  /** Returns undefined if the scene has nothing to keep, as when it never used the feature. */
  save?(scene: Scene): Data | undefined;
  /** Checks data of this version or an earlier one, and may throw to refuse the save. It must change nothing. */
  read?(data: unknown, version: number): Data;
  /** Called when the entities are in the scene; with undefined if the save had no such part. */
  load?(scene: Scene, data: Data | undefined): void;
}

/** @internal By name. A part is known as soon as its feature is imported, since a save may come before its first use. */
export const saveParts = new Map<string, SavePart>();
