import { checkNumber, show } from '../../base/check';
import { nameOf } from '../../base/class-data';
import { multiplyColors } from '../../base/color';
import { type Point, Vec2 } from '../../base/vec2';
import { type ComponentType, ECSComponent, infoOf } from '../../ecs/component';
import type { Query } from '../../ecs/query';
import { composePoses } from '../../space/pose';
import type { Absolute } from '../../space/transform';
import type { Picture } from '../assets/picture';
import { type Texture, type TextureInput, Textures, toTexture } from '../assets/texture';
import { TextureReference } from '../assets/texture-reference';
import { checkBlend, Drawable, type DrawableOptions } from '../drawable';
import type { BlendMode } from '../host';
import { checkGrid, type SheetGrid } from '../sprite-component';
import type { Painter } from '../sync/painter';
import { SpriteSlot } from '../sync/slots';
import { type Cell, HordeQuads, Lanes, type Look } from './horde-quads';

/** Starting values of a `PackedSprites`. */
export interface PackedSpritesOptions extends DrawableOptions {
  /**
   * It draws each entity that has all of these. Their packed fields must include `x` and `y`, and may include
   * `rotation`, `scale`, `scaleX`, `scaleY`, `tint`, `alpha` and `frame`. The first class that has a field gives it.
   */
  of: readonly ComponentType[];
  /** Entities with any of these are left out. */
  without?: readonly ComponentType[];
  /** A white square by default. */
  texture?: TextureInput;
  /** Divides the texture into cells, of which the field `frame` picks one. */
  sheet?: SheetGrid;
  /** The size of each sprite; by default that of the texture or cell. */
  width?: number;
  height?: number;
  /** The point at a sprite's position, as a share of the size; the middle by default. */
  anchor?: Point;
  blend?: BlendMode;
}

/** A lane, and which field of which class fills it. */
interface Source {
  readonly lane: keyof Lanes;
  readonly at: number;
  readonly field: string;
}

function sourcesOf(types: readonly ComponentType[]): Source[] {
  if (!Array.isArray(types))
    throw new TypeError(`PackedSprites needs \`of\`, a list of component classes, but got ${show(types)}.`);
  const find = (field: string): number =>
    types.findIndex((type) => infoOf(type).layout?.names.includes(field));
  if (find('x') < 0 || find('y') < 0)
    throw new TypeError(
      `PackedSprites needs packed fields x and y, but finds none in [${types.map(nameOf)}].`,
    );
  return (['x', 'y', 'rotation', 'scaleX', 'scaleY', 'tint', 'alpha', 'frame'] as const)
    .map((lane) => ({ lane, field: find(lane) < 0 && lane.startsWith('scale') ? 'scale' : lane }))
    .map((source) => ({ ...source, at: find(source.field) }))
    .filter(({ at }) => at >= 0);
}

const next = new SpriteSlot();

/** Draws a sprite for each entity with some packed components, straight from their columns, relative to its own entity. */
export class PackedSprites extends Drawable {
  /** The size of each sprite, or null for that of the texture or cell. */
  width: number | null;
  height: number | null;
  /** The point at a sprite's position, as a share of the size from the top left. */
  anchor: Vec2;
  blend: BlendMode;
  private shown: Texture;
  private readonly types: readonly ComponentType[];
  private readonly without: readonly ComponentType[];
  private readonly sources: readonly Source[];
  private readonly sheet: SheetGrid | null;
  private readonly reference = new TextureReference();
  private readonly lanes = new Lanes();
  private readonly look: Look;
  private readonly views: HordeQuads[] = [];
  private readonly slots: SpriteSlot[] = [];
  private query: Query | null = null;
  private picture: Picture | null = null;
  /** In the drawing that is under way: who paints, and how many views or slots are in use. */
  private painter!: Painter;
  private used = 0;

  constructor(options: PackedSpritesOptions) {
    super(options);
    const { of, without = [], texture = Textures.square, sheet, width, height, anchor } = options;
    this.sources = sourcesOf(of);
    this.types = of.slice();
    this.without = without.map((type) => infoOf(type).type!);
    this.shown = toTexture('The texture of a sprite', texture);
    this.sheet = sheet ? { ...sheet } : null;
    this.look = {
      cells: Array.from({ length: sheet ? checkGrid(sheet) : 1 }, () => ({}) as Cell),
    } as unknown as Look;
    this.width = width === undefined ? null : checkNumber('The width of a sprite', width, 0);
    this.height = height === undefined ? null : checkNumber('The height of a sprite', height, 0);
    this.anchor = new Vec2(anchor?.x ?? 0.5, anchor?.y ?? 0.5);
    this.blend = checkBlend('The blend of a sprite', options.blend);
  }

  /** What each sprite shows. */
  get texture(): Texture {
    return this.shown;
  }
  set texture(texture: Texture) {
    this.shown = toTexture('The texture of a sprite', texture);
  }

  /** @internal */
  $box(): null {
    return null;
  }

  /** @internal */
  override $nature(): 'loose' {
    return 'loose';
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute): void {
    const { look, views } = this;
    const picture = this.reference.picture(painter.assets, this.shown);
    if (picture === null || !(world.alpha * this.alpha > 0)) return;
    this.shape(picture);
    look.world = this.$tinted(world);
    look.area = painter.area;
    this.painter = painter;
    this.used = 0;
    this.query ??= (this.entity.scene.query(...this.types) as unknown as Query).without(...this.without);
    this.query.eachChunk(this.take as never);
    for (let i = 0; painter.host.maxQuads > 0 && i < this.used; i++) {
      const view = views[i];
      view.texture = picture.whole.texture;
      view.blend = this.blend;
      view.dirty = true;
      if (view.count > 0) painter.quads(view);
    }
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.reference.clear();
    this.query = this.picture = null;
  }

  private shape(picture: Picture): void {
    const { sheet, anchor } = this;
    const { cells } = this.look;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (picture !== this.picture)
        cell.region = sheet ? picture.cell(i, sheet.columns, sheet.rows) : picture.whole;
      const { width, height, offsetX, offsetY, sourceWidth, sourceHeight } = cell.region;
      const scaleX = (this.width ?? sourceWidth) / sourceWidth;
      const scaleY = (this.height ?? sourceHeight) / sourceHeight;
      cell.x = (offsetX - anchor.x * sourceWidth) * scaleX;
      cell.y = (offsetY - anchor.y * sourceHeight) * scaleY;
      cell.width = width * scaleX;
      cell.height = height * scaleY;
    }
    this.picture = picture;
  }

  private readonly take = (count: number, ...chunks: Record<string, ArrayLike<number>>[]): void => {
    const { lanes, sources, views, look } = this;
    for (const { lane, at, field } of sources) lanes[lane] = chunks[at][field];
    const most = this.painter.host.maxQuads;
    if (most === 0) return this.paintOneByOne(count);
    for (let from = 0; from < count;) {
      if (this.used === 0 || views[this.used - 1].count === most)
        (views[this.used++] ??= new HordeQuads()).count = 0;
      const view = views[this.used - 1];
      const to = Math.min(count, from + most - view.count);
      view.add(lanes, from, to, look, most);
      from = to;
    }
  };

  /** For a clip, or a host without quads. */
  private paintOneByOne(count: number): void {
    const { x, y, rotation, scaleX, scaleY, tint, alpha, frame } = this.lanes;
    const { cells, world } = this.look;
    for (let i = 0; i < count; i++) {
      const cell = cells[frame ? (frame[i] >>> 0) % cells.length : 0];
      next.x = x[i];
      next.y = y[i];
      next.rotation = rotation ? rotation[i] : 0;
      next.scaleX = scaleX ? scaleX[i] : 1;
      next.scaleY = scaleY ? scaleY[i] : 1;
      composePoses(world, next, next);
      next.region = cell.region;
      next.width = cell.width;
      next.height = cell.height;
      next.anchorX = -cell.x / cell.width;
      next.anchorY = -cell.y / cell.height;
      next.tint = tint ? multiplyColors(world.tint, tint[i]) : world.tint;
      next.alpha = alpha ? world.alpha * alpha[i] : world.alpha;
      next.blend = this.blend;
      this.painter.sprite((this.slots[this.used++] ??= new SpriteSlot()), next, false);
    }
  }
}
ECSComponent('PackedSprites')(PackedSprites);
