import type { Scene } from '../../runtime/scene';
import type { Host } from '../host';
import { type AssetManager, AssetManagerKey, SceneAssetsKey } from './asset-manager';

/** @internal What a loaded asset must offer. */
export interface Loaded {
  release(): void;
  isLost?(): boolean;
}

/** Names an asset without loading it. Handles are plain values: make them anywhere, and share them. */
export abstract class AssetHandle {
  /** Such as `texture`. */
  abstract readonly kind: string;

  /** @param key Its path for the host's loader, or an empty string if it does not come from there. */
  constructor(readonly key: string) {}

  /** @internal */
  abstract $load(host: Host, assets: AssetManager): Loaded | Promise<Loaded>;

  /** @internal Holds the asset for the life of a scene. Returns a test of whether it has loaded or failed. */
  $preload(scene: Scene): () => boolean {
    const assets = scene.use(AssetManagerKey);
    assets.retry(this);
    const entry = scene.use(SceneAssetsKey).hold(this);
    // It stays settled if the game tries again, so that a loading bar never runs backwards.
    let settled = false;
    return () => (settled ||= !entry.pending || assets.host === null);
  }
}
