import type { Rect, Size } from '../../core/base/vec2';
import type { BlendMode, QuadsState } from '../../core/render/host';
import { QUAD_FLOATS } from '../../core/render/sync/slots';
import type { Context } from './platform';
import type { TintCache } from './tint-cache';

/** @internal */
export const OPERATIONS: Record<BlendMode, GlobalCompositeOperation> = {
  normal: 'source-over',
  add: 'lighter',
  multiply: 'multiply',
};

/** @internal Fills the unit square with a part of an image. */
export function drawUnit(
  context: Context,
  tints: TintCache,
  image: Size,
  part: Rect,
  rotated: boolean,
  tint: number,
): void {
  if (rotated) context.transform(0, -1, 1, 0, 0, 1);
  if (tint === 0xffffff)
    context.drawImage(image as HTMLCanvasElement, part.x, part.y, part.width, part.height, 0, 0, 1, 1);
  else
    context.drawImage(
      tints.get(image, part, tint) as HTMLCanvasElement,
      0,
      0,
      part.width,
      part.height,
      0,
      0,
      1,
      1,
    );
}

const CORNERS = [0, 9, 18, 27];
const channel = (value: number): number => Math.round(Math.min(1, Math.max(0, value)) * 255);
const tintAt = (v: Float32Array, at: number): number =>
  (channel(v[at + 5]) << 16) | (channel(v[at + 6]) << 8) | channel(v[at + 7]);
const pixel = (share: number, length: number): number => Math.round(share * length * 16) / 16;

/** Whether it shows a rectangle of its image, upright or turned, with its corners in the usual order. */
function isRegular(v: Float32Array, at: number): boolean {
  const [u, w] = v[at + 3] > v[at + 21] ? [4, 3] : [3, 4];
  const isBox =
    v[at + u] === v[at + 27 + u] &&
    v[at + 9 + u] === v[at + 18 + u] &&
    v[at + w] === v[at + 9 + w] &&
    v[at + 18 + w] === v[at + 27 + w];
  return isBox && v[at + 22] > v[at + 4];
}

/** A canvas softens edges between pixels, which would show as seams. So they go where a GPU would put them. */
function snap(context: Context): void {
  const { a, b, c, d, e, f } = context.getTransform();
  const round = (value: number): number => Math.round(value - 0.01);
  if (Math.abs(b) + Math.abs(c) < 1e-3)
    return context.setTransform(round(e + a) - round(e), 0, 0, round(f + d) - round(f), round(e), round(f));
  // A slanted edge cannot be, so neighbours overlap by half a pixel each.
  const [x, y] = [0.5 / Math.hypot(a, b), 0.5 / Math.hypot(c, d)];
  context.transform(1 + 2 * x, 0, 0, 1 + 2 * y, -x, -y);
}

/** Draws the quads of one convex polygon, which share their first corner. Returns where the last of them is. */
function drawPolygon(
  context: Context,
  { texture: { image }, vertices: v, count }: QuadsState,
  at: number,
  tints: TintCache,
): number {
  const points = CORNERS.map((corner) => at + corner);
  const goesOn = (next: number): boolean =>
    [0, 1, 3, 4].every((k) => v[next + k] === v[at + k] && v[next + 9 + k] === v[next - 9 + k]);
  let last = at;
  while (last + QUAD_FLOATS < count * QUAD_FLOATS && goesOn(last + QUAD_FLOATS))
    points.push((last += QUAD_FLOATS) + 18, last + 27);

  // The widest triangle of the fan tells best how the image maps to the canvas.
  const edge = (point: number, k: number): number =>
    (v[point + k] - v[at + k]) * (k === 3 ? image.width : k === 4 ? image.height : 1);
  const areaOf = (p: number, q: number): number => edge(p, 3) * edge(q, 4) - edge(p, 4) * edge(q, 3);
  const [p, q] = points
    .slice(1)
    .map((point, i) => [points[i], point])
    .sort((x, y) => Math.abs(areaOf(y[0], y[1])) - Math.abs(areaOf(x[0], x[1])))[0];
  const area = areaOf(p, q);
  if (!(Math.abs(area) > 1e-6)) return last;
  const [a, b] = [0, 1].map((k) => (edge(p, k) * edge(q, 4) - edge(q, k) * edge(p, 4)) / area);
  const [c, d] = [0, 1].map((k) => (edge(q, k) * edge(p, 3) - edge(p, k) * edge(q, 3)) / area);
  const [us, vs] = [
    points.map((point) => v[point + 3] * image.width),
    points.map((point) => v[point + 4] * image.height),
  ];
  const [x, y] = [Math.floor(Math.min(...us) + 1e-3), Math.floor(Math.min(...vs) + 1e-3)];
  const part = {
    x,
    y,
    width: Math.ceil(Math.max(...us) - 1e-3) - x,
    height: Math.ceil(Math.max(...vs) - 1e-3) - y,
  };
  if (part.width <= 0 || part.height <= 0) return last;

  context.beginPath();
  for (const point of points) context.lineTo(v[point], v[point + 1]);
  context.clip();
  context.transform(a, b, c, d, v[at], v[at + 1]);
  context.transform(part.width, 0, 0, part.height, x - us[0], y - vs[0]);
  drawUnit(context, tints, image, part, false, tintAt(v, at));
  return last;
}

/** @internal */
export function drawQuads(context: Context, state: QuadsState, tints: TintCache): void {
  const { vertices: v, count, isJoined } = state;
  const { image } = state.texture;
  context.globalCompositeOperation = OPERATIONS[state.blend];
  for (let at = 0; at < count * QUAD_FLOATS; at += QUAD_FLOATS) {
    if (!(v[at + 8] > 0 && isFinite(v[at] + v[at + 19]))) continue;
    const part = {
      x: pixel(Math.min(v[at + 3], v[at + 21]), image.width),
      y: pixel(v[at + 4], image.height),
      width: pixel(Math.abs(v[at + 21] - v[at + 3]), image.width),
      height: pixel(v[at + 22] - v[at + 4], image.height),
    };
    context.save();
    context.globalAlpha = v[at + 8];
    if (isJoined && !isRegular(v, at)) at = drawPolygon(context, state, at, tints);
    else if (part.width > 0 && part.height > 0) {
      context.transform(
        v[at + 9] - v[at],
        v[at + 10] - v[at + 1],
        v[at + 27] - v[at],
        v[at + 28] - v[at + 1],
        v[at],
        v[at + 1],
      );
      if (isJoined) snap(context);
      drawUnit(context, tints, image, part, v[at + 3] > v[at + 21], tintAt(v, at));
    }
    context.restore();
  }
}
