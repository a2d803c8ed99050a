import { type AssetManager, AssetReference } from './asset-manager';
import type { Picture } from './picture';
import { MISSING, type Texture } from './texture';

/** @internal A reference to a texture, which falls back on the placeholder. */
export class TextureReference extends AssetReference {
  private placeholder: AssetReference | null = null;

  /** The picture to show, or null while it loads. */
  picture(assets: AssetManager, texture: Texture): Picture | null {
    const entry = this.point(assets, texture);
    if (entry.state === 'failed')
      return (this.placeholder ??= new AssetReference()).point(assets, MISSING).value as Picture | null;
    if (this.placeholder !== null) this.placeholder.clear();
    return entry.value as Picture | null;
  }

  override clear(): void {
    super.clear();
    this.placeholder?.clear();
  }
}
