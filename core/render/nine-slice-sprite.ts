import { checkNumber, checkPositive } from '../base/check';
import { ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import type { Absolute } from '../space/transform';
import type { Insets } from './host';
import { Patchwork, type Spans } from './pieces/patchwork';
import { SpriteComponent, type SpriteOptions } from './sprite-component';
import type { Painter } from './sync/painter';

/** Starting values of a `NineSliceSprite`. */
export interface NineSliceOptions extends SpriteOptions {
  /** In pixels of the texture, for all sides or for each. By default, those that the host's frame has. */
  borders?: number | Partial<Insets>;
  /** How large the borders are drawn; 1 by default. */
  borderScale?: number;
}

/** @internal */
export function toInsets(borders: number | Partial<Insets>): Insets {
  const side = (name: keyof Insets): number =>
    checkNumber('borders', typeof borders === 'object' ? (borders[name] ?? 0) : borders, 0);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

function slice(
  spans: Spans,
  source: number,
  first: number,
  last: number,
  length: number,
  scale: number,
): void {
  // Borders that leave no middle share a pixel for it, and those that do not fit the sprite shrink.
  const fit = Math.min(1, Math.max(0, source - 1) / (first + last) || 0);
  const drawn = Math.min(scale, length / ((first + last) * fit) || scale) * fit;
  spans.add(0, first * fit, 0, first * drawn);
  spans.add(
    first * fit,
    source - last * fit,
    first * drawn,
    length - last * drawn,
    first + last > 0 ? 0.5 : 0,
  );
  spans.add(source - last * fit, source, length - last * drawn, length);
}

/** A sprite whose corners keep their size while its edges and its middle stretch. */
export class NineSliceSprite extends SpriteComponent {
  /** In pixels of the texture, or null for those that the host's frame has. */
  borders: Insets | null;
  /** How large the borders are drawn. */
  borderScale: number;
  /** @internal */
  readonly $patchwork = new Patchwork();

  constructor(options: NineSliceOptions = {}) {
    super(options);
    this.borders = options.borders === undefined ? null : toInsets(options.borders);
    this.borderScale = checkPositive('borderScale', options.borderScale ?? 1);
  }

  /** @internal */
  override $draw(painter: Painter, world: Absolute): void {
    const region = this.$resolve(painter.assets);
    if (region === null) return;
    const { $patchwork: patchwork, borderScale } = this;
    const { left, right, top, bottom } = this.borders ?? ((region.whole && region.texture.borders) || NONE);
    const whole = patchwork.begin(this, region, world);
    slice(patchwork.across, region.sourceWidth, left, right, whole.width, borderScale);
    slice(patchwork.down, region.sourceHeight, top, bottom, whole.height, borderScale);
    patchwork.paint(painter, whole);
  }
}
ECSComponent('NineSliceSprite')(NineSliceSprite);
saveBuiltIn(NineSliceSprite, 'NineSliceSprite', ['borders', 'borderScale']);

const NONE = toInsets(0);
