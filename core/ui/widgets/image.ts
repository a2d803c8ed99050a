import { ECSComponent } from '../../ecs/component';
import type { AssetManager } from '../../render/assets/asset-manager';
import { type TextureInput, Textures } from '../../render/assets/texture';
import { saveBuiltIn } from '../../saves/serializable';
import type { PanelBackground } from '../fill';
import { UIPanel, type UIPanelOptions } from '../ui-panel';

/** Starting values of a `UIImage`. */
export interface UIImageOptions
  extends Omit<UIPanelOptions, 'background'>, Pick<PanelBackground, 'texture' | 'borders' | 'borderScale'> {}

/** A picture in a panel. A side that is not given follows from the texture's size and shape, once that has loaded. */
export class UIImage extends UIPanel {
  constructor(given: UIImageOptions | TextureInput = {}) {
    const options = typeof given === 'string' || 'kind' in given ? { texture: given } : given;
    const { texture = Textures.square, borders, borderScale } = options as UIImageOptions;
    super({ ...options, background: { texture, borders, borderScale } });
  }

  /** Shows another picture. */
  setTexture(texture: TextureInput): void {
    this.background = { ...this.background, texture };
  }

  /** @internal */
  override $measure(assets: AssetManager | null, limit: number): void {
    const { width, height } = this.layout;
    super.$measure(assets, limit);
    const size = width === undefined || height === undefined ? this.$fill.sizeOf(assets) : null;
    if (size === null) return;
    const scale = width !== undefined ? width / size.width : height !== undefined ? height / size.height : 1;
    this.$frame.width = size.width * scale;
    this.$frame.height = size.height * scale;
  }
}
ECSComponent('UIImage')(UIImage);
saveBuiltIn(UIImage, 'UIImage', []);
