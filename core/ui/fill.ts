import { checkColor } from '../base/color';
import { type Size, Vec2 } from '../base/vec2';
import type { AssetManager } from '../render/assets/asset-manager';
import { type TextureInput, Textures } from '../render/assets/texture';
import type { Insets } from '../render/host';
import { NineSliceSprite, toInsets } from '../render/nine-slice-sprite';
import { SpriteComponent } from '../render/sprite-component';
import type { Painter } from '../render/sync/painter';
import { applyPose } from '../space/pose';
import { Absolute, tinted } from '../space/transform';

/** What fills a panel: a colour, or a texture that is stretched and tinted by it. */
export interface PanelBackground {
  color?: number;
  alpha?: number;
  texture?: TextureInput;
  /** Makes it a nine-slice, with these borders in pixels of the texture; `true` takes those of the host's frame. */
  borders?: true | number | Partial<Insets>;
  /** How large the borders are drawn; 1 by default. */
  borderScale?: number;
}

const PLAIN = { anchor: { x: 0, y: 0 }, blend: 'normal', flipX: false, flipY: false } as const;
const WHITE = { tint: 0xffffff, alpha: 1 };
const pose = new Absolute();
const corner = new Vec2();

/** @internal Draws a `PanelBackground`. */
export class Fill {
  look: PanelBackground | null = null;
  private sprite: SpriteComponent | null = null;

  constructor(look: PanelBackground | null = null) {
    this.set(look);
  }

  set(look: PanelBackground | null): void {
    const tint = checkColor('background.color', look?.color ?? 0xffffff);
    const type = look?.borders === undefined ? SpriteComponent : NineSliceSprite;
    if (look === null || this.sprite?.constructor !== type) {
      this.release();
      this.sprite = look && new type(PLAIN);
    }
    this.look = look && { ...look };
    const { sprite } = this;
    if (look === null || sprite === null) return;
    sprite.setTexture(look.texture ?? Textures.square);
    sprite.tint = tint;
    sprite.alpha = look.alpha ?? 1;
    if (!(sprite instanceof NineSliceSprite)) return;
    sprite.borders = look.borders === true ? null : toInsets(look.borders!);
    sprite.borderScale = look.borderScale ?? 1;
  }

  /** The size of its texture, or null until that has loaded. */
  sizeOf(assets: AssetManager | null): Size | null {
    const region = assets && this.sprite?.$resolve(assets);
    const size = region ? { width: region.sourceWidth, height: region.sourceHeight } : null;
    return this.sprite && assets?.measured ? assets.measured.sprite(this.sprite, size) : size;
  }

  /** Starts to load its texture, so that it is there when it is first drawn. */
  prepare(assets: AssetManager): void {
    this.sprite?.$resolve(assets);
  }

  paint(painter: Painter, world: Absolute, x: number, y: number, width: number, height: number): void {
    const { sprite } = this;
    if (sprite === null) return;
    applyPose(world, corner.set(x, y), tinted(world, WHITE, pose));
    sprite.width = width;
    sprite.height = height;
    sprite.$draw(painter, pose);
  }

  release(): void {
    this.sprite?.$exit(false);
  }
}
