import type { AssetHandle } from '../render/assets/asset-handle';
import type { AssetManager } from '../render/assets/asset-manager';

/** @internal A font that text can ask for by name. */
export interface NamedFont {
  /** Loads to a `GlyphFont`, or for an installed font to its `family`. */
  readonly handle: AssetHandle;
  /** The size and resolution that an installed font is baked at; null for a BMFont. */
  readonly bake: { readonly size: number; readonly resolution: number } | null;
}

const registries = new WeakMap<AssetManager, Map<string, NamedFont>>();

/** @internal The named fonts of one engine. */
export function namedFonts(assets: AssetManager): Map<string, NamedFont> {
  let registry = registries.get(assets);
  if (registry === undefined) registries.set(assets, (registry = new Map()));
  return registry;
}
