import type { QuadsState } from '../render/host';
import { QUAD_FLOATS } from '../render/sync/slots';

/** The vertices of some quads with a fade applied, for an engine that hands none down to a mesh. */
export class FadedQuads {
  private copy = new Float32Array(0);

  /** With `premultiply`, the colours are multiplied by the alpha too. The result lasts until the next call. */
  of({ vertices, count }: QuadsState, fade: number, premultiply: boolean): Float32Array {
    if (fade === 1 && !premultiply) return vertices;
    if (this.copy.length < vertices.length) this.copy = new Float32Array(vertices.length);
    const { copy } = this;
    copy.set(vertices.subarray(0, count * QUAD_FLOATS));
    for (let at = 8; at < count * QUAD_FLOATS; at += 9) {
      copy[at] *= fade;
      if (premultiply) for (let k = at - 3; k < at; k++) copy[k] *= copy[at];
    }
    return copy;
  }
}
