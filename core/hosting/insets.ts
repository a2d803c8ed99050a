import type { Point, Size } from '../base/vec2';
import type { Frame, Insets } from '../render/host';

/** How far in from each side of a surface the box around some points lies, in whole pixels. With no points, 0. */
export function insetsOutside(corners: readonly Point[], { width, height }: Size): Insets {
  const inset = (distanceOf: (corner: Point) => number): number =>
    Math.max(0, (Math.min(...corners.map(distanceOf)) + 0.5) | 0);
  return {
    top: inset(({ y }) => y),
    right: inset(({ x }) => width - x),
    bottom: inset(({ y }) => height - y),
    left: inset(({ x }) => x),
  };
}

/** Engines count top, right, bottom and left borders from the trimmed frame. Null if none is set. */
export function bordersOf(frame: Frame, [top, right, bottom, left]: readonly number[] = []): Insets | null {
  if (!(top + right + bottom + left > 0)) return null;
  return {
    top: top + frame.offsetY,
    right: right + frame.sourceWidth - frame.width - frame.offsetX,
    bottom: bottom + frame.sourceHeight - frame.height - frame.offsetY,
    left: left + frame.offsetX,
  };
}
