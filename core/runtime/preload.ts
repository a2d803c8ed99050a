import type { Scene } from './scene';

/** What a scene can wait for: an `AssetHandle`, as from `texture`, `bitmapFont` or `prefab`. */
export interface Preload {
  /** Such as `texture`. */
  readonly kind: string;
  /** Its path for the host's loader. */
  readonly key: string;
  /** @internal Holds it for the life of a scene. Returns a test of whether it has loaded or failed. */
  $preload(scene: Scene): () => boolean;
}
