import type { Rect } from '../../base/vec2';
import type { Pose } from '../../space/pose';
import type { AssetManager } from '../assets/asset-manager';
import type { Host, SpriteState } from '../host';
import type { Painter } from '../sync/painter';
import type { SpriteSlot } from '../sync/slots';
import { type Box, PolygonPiece, RectPiece } from './piece';

/** Shares of a sprite that differ by less are the same. */
const EPSILON = 1e-7;
/** A host without quads draws a slanted cut as strips of about so many pixels. */
const STRIP = 2;
const MOST_STRIPS = 64;

/** @internal */
export const Side = { Outside: 0, Inside: 1, Across: 2 } as const;

const piecesBySlot = new WeakMap<object, { rects: RectPiece[]; polygons: PolygonPiece[] }>();
const box: Box = { left: 0, top: 0, right: 0, bottom: 0 };
/** What is left of the sprite that was last cut, as pairs of shares. */
let polygon: number[] = [];
let spare: number[] = [];
let count = 0;

/** Keeps the part of `polygon` where base + s × perS + t × perT is not negative. */
function keep(base: number, perS: number, perT: number): void {
  let kept = 0;
  for (let i = 0, last = 2 * count - 2; i < 2 * count; last = i, i += 2) {
    const from = base + polygon[last] * perS + polygon[last + 1] * perT;
    const to = base + polygon[i] * perS + polygon[i + 1] * perT;
    if (from * to < 0) {
      spare[kept++] = polygon[last] + ((polygon[i] - polygon[last]) * from) / (from - to);
      spare[kept++] = polygon[last + 1] + ((polygon[i + 1] - polygon[last + 1]) * from) / (from - to);
    }
    if (to < 0) continue;
    spare[kept++] = polygon[i];
    spare[kept++] = polygon[i + 1];
  }
  const old = polygon;
  polygon = spare;
  spare = old;
  count = kept / 2;
}

/** Puts the box around `polygon` in `box`, and returns whether it fills that. */
function enclose(): boolean {
  let area = 0;
  box.left = box.top = 1;
  box.right = box.bottom = 0;
  for (let i = 0, last = 2 * count - 2; i < 2 * count; last = i, i += 2) {
    area += polygon[last] * polygon[i + 1] - polygon[i] * polygon[last + 1];
    box.left = Math.min(box.left, polygon[i]);
    box.right = Math.max(box.right, polygon[i]);
    box.top = Math.min(box.top, polygon[i + 1]);
    box.bottom = Math.max(box.bottom, polygon[i + 1]);
  }
  return (box.right - box.left) * (box.bottom - box.top) - area / 2 < EPSILON;
}

/** Sets the left and right of `box` to where `polygon` is at this height. */
function spanAt(t: number): void {
  box.left = 1;
  box.right = 0;
  for (let i = 0, last = 2 * count - 2; i < 2 * count; last = i, i += 2) {
    const share = (t - polygon[last + 1]) / (polygon[i + 1] - polygon[last + 1]);
    if (!(share >= 0 && share <= 1)) continue;
    const s = polygon[last] + (polygon[i] - polygon[last]) * share;
    box.left = Math.min(box.left, s);
    box.right = Math.max(box.right, s);
  }
}

/**
 * @internal Stands in for a `Painter`, and passes on only what lies inside some half-planes. The cut is made in the
 * geometry, so it needs no mask of the host's and breaks no batch.
 */
export class Cutter {
  assets!: AssetManager;
  area!: Rect;
  /** It claims to have no quads, so that particles come one by one. */
  readonly host = { maxQuads: 0 } as Host;
  protected inner!: Painter;
  /** Each is a, b and c, and keeps the points of the layer where ax + by + c is not negative. */
  private readonly planes: number[] = [];
  private size = 0;

  /** Starts with the cuts that `outer` makes, and returns itself in the guise of a painter. */
  begin(outer: Painter): Painter {
    const cutter = outer as unknown;
    this.size = 0;
    this.inner = cutter instanceof Cutter ? cutter.inner : outer;
    if (cutter instanceof Cutter)
      for (; this.size < cutter.size; this.size++) this.planes[this.size] = cutter.planes[this.size];
    this.assets = outer.assets;
    this.area = outer.area;
    return this as unknown as Painter;
  }

  /** Keeps what lies ahead of a line in a pose's space: where nx × x + ny × y is at least `least`. */
  keepBeyond(pose: Pose, nx: number, ny: number, least: number): void {
    const cos = Math.cos(pose.rotation);
    const sin = Math.sin(pose.rotation);
    const a = (nx / pose.scaleX) * cos - (ny / pose.scaleY) * sin;
    const b = (nx / pose.scaleX) * sin + (ny / pose.scaleY) * cos;
    this.planes[this.size++] = a;
    this.planes[this.size++] = b;
    this.planes[this.size++] = -least - a * pose.x - b * pose.y;
  }

  keepWithin(pose: Pose, x: number, y: number, width: number, height: number): void {
    this.keepBeyond(pose, 1, 0, x);
    this.keepBeyond(pose, -1, 0, -x - width);
    this.keepBeyond(pose, 0, 1, y);
    this.keepBeyond(pose, 0, -1, -y - height);
  }

  sprite(slot: SpriteSlot, sprite: SpriteState): boolean {
    const { inner } = this;
    const side = this.cut(sprite);
    if (side !== Side.Across) return side === Side.Inside && inner.sprite(slot, sprite, true);
    // So that it knows where it was last drawn.
    slot.take(sprite);
    let pieces = piecesBySlot.get(slot);
    if (pieces === undefined) piecesBySlot.set(slot, (pieces = { rects: [], polygons: [] }));
    const { rects, polygons } = pieces;
    if (enclose()) {
      (rects[0] ??= new (
        slot instanceof RectPiece ? (slot.constructor as typeof RectPiece) : RectPiece
      )()).paint(inner, sprite, box, box);
    } else if (inner.host.maxQuads > 0) {
      for (let i = 0; 2 * i + 2 < count; i++)
        (polygons[i] ??= new PolygonPiece()).paint(inner, sprite, polygon, count, 2 * i + 1);
    } else {
      const { top, bottom } = box;
      const strips = Math.min(
        MOST_STRIPS,
        Math.ceil(((bottom - top) * Math.abs(sprite.height * sprite.scaleY)) / STRIP),
      );
      for (let i = 0; i < strips; i++) {
        box.top = top + ((bottom - top) * i) / strips;
        box.bottom = top + ((bottom - top) * (i + 1)) / strips;
        spanAt((box.top + box.bottom) / 2);
        (rects[i] ??= new RectPiece()).paint(inner, sprite, box, box);
      }
    }
    return true;
  }

  /** Tells on which side of the cuts a rectangle lies. */
  protected cut(
    sprite: Omit<SpriteState, 'region' | 'tint' | 'alpha' | 'blend'>,
  ): (typeof Side)[keyof typeof Side] {
    const { planes } = this;
    const cos = sprite.rotation === 0 ? 1 : Math.cos(sprite.rotation);
    const sin = sprite.rotation === 0 ? 0 : Math.sin(sprite.rotation);
    const width = sprite.width * sprite.scaleX;
    const height = sprite.height * sprite.scaleY;
    let isWhole = true;
    for (let i = 0; i < this.size; i += 3) {
      const perS = (planes[i] * cos + planes[i + 1] * sin) * width;
      const perT = (planes[i + 1] * cos - planes[i] * sin) * height;
      const base =
        planes[i] * sprite.x +
        planes[i + 1] * sprite.y +
        planes[i + 2] -
        perS * sprite.anchorX -
        perT * sprite.anchorY;
      const margin = EPSILON * (Math.abs(perS) + Math.abs(perT));
      // Written so that a NaN is outside.
      if (!(base + Math.max(0, perS) + Math.max(0, perT) > margin)) return Side.Outside;
      if (base + Math.min(0, perS) + Math.min(0, perT) >= -margin) continue;
      if (isWhole) {
        for (let k = 0; k < 8; k++) polygon[k] = UNIT[k];
        count = 4;
      }
      isWhole = false;
      keep(base, perS, perT);
      if (count < 3) return Side.Outside;
    }
    return isWhole ? Side.Inside : Side.Across;
  }
}

const UNIT = [0, 0, 1, 0, 1, 1, 0, 1];
