import { checkInteger, checkNumber } from '../base/check';
import { type Point, type Rect, type Size, Vec2 } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { type AssetManager, AssetManagerKey } from './assets/asset-manager';
import type { Picture } from './assets/picture';
import { type Texture, type TextureInput, Textures, toTexture } from './assets/texture';
import { TextureReference } from './assets/texture-reference';
import { multiplyColors } from '../base/color';
import { checkBlend, Drawable, DRAWABLE_FIELDS, type DrawableOptions } from './drawable';
import type { BlendMode, Region } from './host';
import { applyPose, mapRect } from '../space/pose';
import type { Painter } from './sync/painter';
import { SpriteSlot } from './sync/slots';
import { KeptSprite } from './sync/sprite-run';
import { type Absolute, Transform } from '../space/transform';

/** Starting values of a sprite. */
export interface SpriteOptions extends DrawableOptions {
  /** A white square by default. */
  texture?: TextureInput;
  /** The size to draw it at; by default that of the texture, source rectangle or cell. */
  width?: number;
  height?: number;
  /** The point at the entity's position, as a share of the size; the middle by default. */
  anchor?: Point;
  flipX?: boolean;
  flipY?: boolean;
  blend?: BlendMode;
  /** The part of the texture to show, in its pixels. */
  source?: Rect;
}

/** A texture divided into equal cells. */
export interface SheetGrid {
  columns: number;
  rows: number;
}

/** @internal */
export function checkGrid({ columns, rows }: SheetGrid): number {
  return (
    checkInteger('The columns of a sheet', columns, 1, 1024) *
    checkInteger('The rows of a sheet', rows, 1, 1024)
  );
}

interface Cell extends SheetGrid {
  index: number;
  takeSize: boolean;
}

const next = new SpriteSlot();
const NO_OPTIONS = {};

/** Draws a texture at its entity's `Transform`. */
export class SpriteComponent extends Drawable {
  /** Options that every sprite made from now on starts from. */
  static defaults: SpriteOptions = {};

  /** The size to draw it at, or null for that of the texture, source rectangle or cell. */
  width: number | null;
  height: number | null;
  /** The point at the entity's position, as a share of the size from the top left. */
  anchor: Vec2;
  /** Mirrors it about its anchor. */
  flipX: boolean;
  flipY: boolean;
  blend: BlendMode;
  /** The part of the texture to show, in its pixels, or null for all. It takes the place of a sheet cell. */
  source: Rect | null;
  /** @internal */
  sheetCell: Cell | null = null;
  /** @internal */
  $texture: Texture;
  /** @internal */
  readonly $reference = new TextureReference();
  /** @internal */
  readonly $slot = new KeptSprite();
  /** @internal What `$region` was cut from and with. */
  $picture: Picture | null = null;
  /** @internal */
  $cut: Rect | null = null;
  /** @internal */
  $region: Region | null = null;

  constructor(given: SpriteOptions | TextureInput = {}) {
    const options = {
      ...SpriteComponent.defaults,
      ...(typeof given === 'string' || 'kind' in given ? { texture: given } : given),
    };
    super(options);
    this.$texture = toTexture('The texture of a sprite', options.texture ?? Textures.square);
    this.width = options.width === undefined ? null : checkNumber('The width of a sprite', options.width, 0);
    this.height =
      options.height === undefined ? null : checkNumber('The height of a sprite', options.height, 0);
    this.anchor = new Vec2(options.anchor?.x ?? 0.5, options.anchor?.y ?? 0.5);
    this.flipX = options.flipX ?? false;
    this.flipY = options.flipY ?? false;
    this.blend = checkBlend('The blend of a sprite', options.blend);
    this.source = options.source ? { ...options.source } : null;
    if (this.$draw === SpriteComponent.prototype.$draw) this.$kept = this.$slot;
  }

  /** @internal */
  static $plain(): SpriteComponent {
    const { defaults } = SpriteComponent;
    SpriteComponent.defaults = NO_OPTIONS;
    try {
      return new this();
    } finally {
      SpriteComponent.defaults = defaults;
    }
  }

  /** What it shows. Until a texture has loaded nothing is drawn; one that fails is drawn as a magenta chequer. */
  get texture(): Texture {
    return this.$texture;
  }
  set texture(texture: Texture) {
    this.setTexture(texture);
  }

  /** Sets `texture` from a handle or a key. */
  setTexture(texture: TextureInput): void {
    if (texture === this.$texture || (texture === this.$texture.key && texture !== '')) return;
    this.$texture = toTexture('The texture of a sprite', texture);
    this.$slot.transform = null;
  }

  /**
   * Shows one cell of a sheet, given by its column and row or counted along the rows.
   * With `takeSize`, the default, the sprite gets the cell's size; otherwise its size stays.
   */
  setSheetCell(cell: Point | number, grid: SheetGrid, takeSize = true): void {
    const count = checkGrid(grid);
    const { columns, rows } = grid;
    const index =
      typeof cell === 'number'
        ? checkInteger('A sheet cell', cell, 0, count - 1)
        : checkInteger('The row of a sheet cell', cell.y, 0, rows - 1) * columns +
          checkInteger('The column of a sheet cell', cell.x, 0, columns - 1);
    if (takeSize) this.width = this.height = null;
    this.$showCell(index, grid, takeSize || (this.sheetCell?.takeSize ?? false));
  }

  /** Shows the whole texture again. */
  clearSource(): void {
    this.sheetCell = this.source = this.$picture = this.$slot.transform = null;
  }

  /** Its size times its absolute scale. A size that comes from the texture is 0 until that has loaded. */
  getAbsoluteSize(): Size {
    const { width, height } = this.$box();
    const { scaleX, scaleY } = this.$absolute(0);
    return { width: Math.abs(width * scaleX), height: Math.abs(height * scaleY) };
  }

  /** The upright box around where it was last drawn, in its layer's space and so without the camera; or null. */
  get lastDrawnRect(): Rect | null {
    const slot = this.$slot;
    if (slot.region === null) return null;
    const { width, height } = slot;
    const box = { x: -slot.anchorX * width, y: -slot.anchorY * height, width, height };
    return mapRect(applyPose, slot, box, box);
  }

  /** @internal */
  $showCell(index: number, { columns, rows }: SheetGrid, takeSize: boolean): void {
    const cell = (this.sheetCell ??= { index, columns, rows, takeSize });
    cell.index = index;
    cell.columns = columns;
    cell.rows = rows;
    cell.takeSize = takeSize;
    this.source = this.$picture = this.$slot.transform = null;
  }

  /** @internal */
  $box(): Rect {
    const assets = this.$layer && this.use(AssetManagerKey);
    const region = assets && this.$resolve(assets);
    const natural = region && this.$natural(region);
    let size = this.source ?? (natural && { width: natural.sourceWidth, height: natural.sourceHeight });
    if (assets?.measured && (this.width === null || this.height === null))
      size = assets.measured.sprite(this, size);
    const width = this.width ?? size?.width ?? 0;
    const height = this.height ?? size?.height ?? 0;
    const { x, y } = this.anchor;
    return { x: (this.flipX ? x - 1 : -x) * width, y: (this.flipY ? y - 1 : -y) * height, width, height };
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute, slot: SpriteSlot = this.$slot): void {
    const region = this.$resolve(painter.assets);
    if (region === null) return;
    const natural = this.$natural(region);
    const { anchor } = this;
    next.x = world.x;
    next.y = world.y;
    next.rotation = world.rotation;
    next.scaleX = this.flipX ? -world.scaleX : world.scaleX;
    next.scaleY = this.flipY ? -world.scaleY : world.scaleY;
    next.region = region;
    // Only the untrimmed part is drawn, so the size and the anchor are restated for that part.
    next.width = ((this.width ?? natural.sourceWidth) * region.width) / region.sourceWidth;
    next.height = ((this.height ?? natural.sourceHeight) * region.height) / region.sourceHeight;
    next.anchorX = (anchor.x * region.sourceWidth - region.offsetX) / region.width;
    next.anchorY = (anchor.y * region.sourceHeight - region.offsetY) / region.height;
    next.tint = multiplyColors(world.tint, this.tint);
    next.alpha = world.alpha * this.alpha;
    next.blend = this.blend;
    const kept = this.$kept;
    if (kept === null) return void painter.sprite(slot, next, false);
    const hasArea = next.width > 0 && next.height > 0;
    kept.reachX = hasArea ? next.width * (Math.abs(next.anchorX - 0.5) + 0.5) : NaN;
    kept.reachY = next.height * (Math.abs(next.anchorY - 0.5) + 0.5);
    kept.entry = this.$reference.entry!;
    kept.givenWidth = this.width;
    kept.givenHeight = this.height;
    kept.givenAnchorX = anchor.x;
    kept.givenAnchorY = anchor.y;
    kept.transform = null;
    kept.shapedBlend = painter.sprite(slot, next, false) ? next.blend : null;
    if (this.entity !== null) kept.transform = this.entity.getComponent(Transform);
  }

  /** @internal */
  override $isSized(): boolean {
    return this.$reference.entry?.state === 'ready';
  }

  /** @internal The region whose untrimmed size is the sprite's own. */
  $natural(region: Region): Region {
    return this.sheetCell !== null && !this.sheetCell.takeSize && this.source === null
      ? this.$picture!.whole
      : region;
  }

  /** @internal */
  $resolve(assets: AssetManager): Region | null {
    const picture = this.$reference.picture(assets, this.$texture);
    if (picture === this.$picture && this.$isCutRight()) return picture && this.$region;
    const { source, sheetCell: cell } = this;
    this.$slot.transform = null;
    // A still layer must not go on showing a texture that has just been given back.
    this.$layer?.index?.mark(this);
    this.$picture = picture;
    this.$cut = source && { ...source };
    if (picture === null) return (this.$region = null);
    return (this.$region = source
      ? picture.cut(source)
      : cell
        ? picture.cell(cell.index, cell.columns, cell.rows)
        : picture.whole);
  }

  /** @internal Whether `source` is as it was when `$region` was cut. */
  $isCutRight(): boolean {
    const { source: a, $cut: b } = this;
    if (a === null || b === null) return a === b;
    return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.$reference.clear();
    this.$picture = this.$region = this.$slot.transform = null;
  }
}
ECSComponent('SpriteComponent')(SpriteComponent);
saveBuiltIn(SpriteComponent, 'Sprite', [
  ...DRAWABLE_FIELDS,
  'texture',
  'width',
  'height',
  'anchor',
  'flipX',
  'flipY',
  'blend',
  'source',
  'sheetCell',
]);
