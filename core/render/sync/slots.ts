/** What a drawable last sent for each of its parts. Comparing with it is how the core knows what changed. */
import {
  type BlendMode,
  Changed,
  type Font,
  type HostTexture,
  type HostView,
  type LabelState,
  type QuadsState,
  type Region,
  type SpriteState,
} from '../host';
import { PlainPose, takePose } from '../../space/pose';

/** @internal Ties a view to whichever slot it shows. */
export class Placement {
  /** The slot that it shows, or null while it waits in `pool`. */
  owner: object | null = null;
  /** The painter's frame in which it was last drawn. */
  frame = -1;
  /** Its place in the order that the host has, or −1 if the core does not know. */
  index = -1;

  constructor(
    readonly view: HostView<never>,
    readonly pool: Placement[],
  ) {}
}

/** @internal */
export interface Slot {
  placement: Placement | null;
}

/** @internal */
export class SpriteSlot extends PlainPose implements SpriteState, Slot {
  region = null as unknown as Region;
  width = 0;
  height = 0;
  anchorX = 0;
  anchorY = 0;
  tint = 0;
  alpha = 0;
  blend: BlendMode = 'normal';
  placement: Placement | null = null;

  /** Only a piece that shares its edges with others has it. It may change the corners that were written for it. */
  patch?(vertices: Float32Array, at: number): void;

  take(next: SpriteState): number {
    let changes = takePose(this, next);
    if (
      this.region !== next.region ||
      this.width !== next.width ||
      this.height !== next.height ||
      this.anchorX !== next.anchorX ||
      this.anchorY !== next.anchorY
    ) {
      this.region = next.region;
      this.width = next.width;
      this.height = next.height;
      this.anchorX = next.anchorX;
      this.anchorY = next.anchorY;
      changes |= Changed.Shape;
    }
    if (this.tint !== next.tint || this.alpha !== next.alpha) {
      this.tint = next.tint;
      this.alpha = next.alpha;
      changes |= Changed.Color;
    }
    if (this.blend !== next.blend) {
      this.blend = next.blend;
      changes |= Changed.Blend;
    }
    return changes;
  }
}

/** @internal */
export class LabelSlot extends PlainPose implements LabelState, Slot {
  text = '';
  font = null as unknown as Font;
  color = 0;
  strokeWidth = 0;
  strokeColor = 0;
  alpha = 0;
  placement: Placement | null = null;

  take(next: LabelState): number {
    let changes = takePose(this, next);
    if (
      this.text !== next.text ||
      this.font !== next.font ||
      this.color !== next.color ||
      this.strokeWidth !== next.strokeWidth ||
      this.strokeColor !== next.strokeColor
    ) {
      this.text = next.text;
      this.font = next.font;
      this.color = next.color;
      this.strokeWidth = next.strokeWidth;
      this.strokeColor = next.strokeColor;
      changes |= Changed.Shape;
    }
    if (this.alpha !== next.alpha) {
      this.alpha = next.alpha;
      changes |= Changed.Color;
    }
    return changes;
  }
}

/** The floats of one quad in `QuadsState.vertices`. */
export const QUAD_FLOATS = 36;

/** @internal */
export class QuadsSlot implements QuadsState, Slot {
  texture = null as unknown as HostTexture;
  blend: BlendMode = 'normal';
  count = 0;
  vertices = new Float32Array(0);
  /** Set by whoever writes to it, and cleared when the host has it. */
  dirty = true;
  placement: Placement | null = null;

  /** Makes room for so many quads, keeping those that are there. */
  reserve(count: number, most: number): void {
    if (count * QUAD_FLOATS <= this.vertices.length) return;
    const vertices = new Float32Array(Math.min(most, Math.max(16, count * 2)) * QUAD_FLOATS);
    vertices.set(this.vertices);
    this.vertices = vertices;
  }
}

/** The indices of the two triangles of each of `count` quads, for adapters. */
export function quadIndices<T extends Uint16Array | Uint32Array>(
  type: new (length: number) => T,
  count: number,
): T {
  const indices = new type(count * 6);
  for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + CORNERS[i % 6];
  return indices;
}

const CORNERS = [0, 1, 2, 0, 2, 3];
