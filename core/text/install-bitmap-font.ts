import { checkName, checkNumber } from '../base/check';
import { AssetHandle } from '../render/assets/asset-handle';
import { AssetManagerKey } from '../render/assets/asset-manager';
import type { Host } from '../render/host';
import { Core } from '../runtime/core';
import type { Engine } from '../runtime/engine';
import { namedFonts } from './font-registry';
import { MAX_FONT_SIZE } from './text-style';

/** Settings of `installBitmapFont`. */
export interface InstallFontOptions {
  /** What text calls it, in `bitmap.font` or `fontFamily`. */
  name: string;
  /** The size that glyphs are baked for; 32 by default. */
  size?: number;
  /** Baked pixels for each of those; 2 by default. */
  resolution?: number;
  /** That of `Core` by default. */
  engine?: Engine;
}

class FontFile extends AssetHandle {
  readonly kind = 'font';

  $load(host: Host): Promise<{ family: string; release(): void }> {
    return host.loadFont(this.key).then((family) => ({ family, release: () => undefined }));
  }
}

/**
 * Loads a `.ttf` file to be drawn as quads, for the life of the engine. Resolves to its name.
 * If it rejects, call it again for another try.
 */
export function installBitmapFont(key: string, options: InstallFontOptions): Promise<string> {
  const name = checkName('The name of a font', options?.name);
  const handle = new FontFile(checkName('A font key', key));
  const size = checkNumber('The size of a font', options.size ?? 32, 1, MAX_FONT_SIZE);
  const resolution = checkNumber('The resolution of a font', options.resolution ?? 2, 0.25, 8);
  const assets = (options.engine?.services ?? Core.services).resolve(AssetManagerKey);
  namedFonts(assets).set(name, { handle, bake: { size, resolution } });
  assets.version++;
  return assets.load(handle).then(() => name);
}
