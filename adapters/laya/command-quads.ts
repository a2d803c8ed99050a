import type { BlendMode, QuadsState } from '../../core/render/host';
import { QUAD_FLOATS, quadIndices } from '../../core/render/sync/slots';
import { type Context, type Node, requireLaya, type Sprite } from './laya-api';
import { pageOf } from './laya-images';
import { NodeView } from './laya-node';

/** @internal Laya's names for the blend modes. */
export const BLEND_NAMES: Record<BlendMode, string | null> = {
  normal: null,
  add: 'lighter',
  multiply: 'multiply',
};

const corners = new Float32Array(8);
const uvs = new Float32Array(8);
const indices = quadIndices(Uint16Array, 1);
const NONE = null as never;
/** How many quads each context's vertex buffer is known to hold. */
const capacities = new WeakMap<Context, number>();

/** Before 3.2.5, the engine goes on adding to a batch that it has drawn, whose colours are then lost. */
function flush(context: Context): void {
  context.drawLeftData();
  const { SubmitBase } = requireLaya() as { SubmitBase?: { RENDERBASE: object } };
  (context as { _curSubmit?: object })._curSubmit = SubmitBase!.RENDERBASE;
}

/** @internal Quads on LayaAir 3.2, which has no 2D mesh: one command that feeds the engine's batcher. */
export class CommandQuads extends NodeView<Sprite, QuadsState> {
  private state: QuadsState | null = null;

  constructor(parent: Node) {
    super(parent, new (requireLaya().Sprite)());
    const command = {
      // The engine asks only its own kinds of command for their bounds, which a mask or a filter above needs.
      cmdID: 'DrawTriangles',
      run: this.run.bind(this),
      recover: () => undefined,
      getBoundPoints: this.bounds.bind(this),
    };
    this.node.graphics.addCmd(command as never);
  }

  protected apply(state: QuadsState): void {
    this.state = state;
    this.node.blendMode = BLEND_NAMES[state.blend];
    // This repaints it, and has its bounds asked for again.
    const { graphics } = this.node;
    const { cmds } = graphics;
    graphics.cmds = cmds;
  }

  protected clear(): void {
    this.state = null;
  }

  /** The x and y of the corners of the box around the quads. */
  private bounds(): number[] {
    if (this.state === null) return [];
    const { vertices, count } = this.state;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < count * QUAD_FLOATS; at += 9) {
      left = Math.min(left, vertices[at]);
      right = Math.max(right, vertices[at]);
      top = Math.min(top, vertices[at + 1]);
      bottom = Math.max(bottom, vertices[at + 1]);
    }
    return [left, top, right, top, right, bottom, left, bottom];
  }

  private run(context: Context, x: number, y: number): void {
    if (this.state === null) return;
    const { vertices: v, count } = this.state;
    const page = pageOf(this.state.texture.image) as never;
    if (count > (capacities.get(context) ?? 0)) {
      // The buffer grows by eight times what one call adds, and is copied each time: ten seconds for 10,000 quads.
      // One call with empty triangles sizes it at once.
      const quads = Math.ceil(count / 4);
      const empty = new Float32Array(quads * 8);
      flush(context);
      context.drawTriangles(page, 0, 0, empty, empty, new Uint16Array(quads * 6), NONE, 0, NONE, 0);
      flush(context);
      capacities.set(context, quads * 8);
    }
    for (let at = 0; at < count * QUAD_FLOATS; at += QUAD_FLOATS) {
      for (let k = 0, from = at; k < 8; k += 2, from += 9) {
        corners[k] = v[from];
        corners[k + 1] = v[from + 1];
        uvs[k] = v[from + 3];
        uvs[k + 1] = v[from + 4];
      }
      const color =
        0xff000000 |
        ((v[at + 7] * 255 + 0.5) << 16) |
        ((v[at + 6] * 255 + 0.5) << 8) |
        (v[at + 5] * 255 + 0.5);
      context.drawTriangles(page, x, y, corners, uvs, indices, NONE, v[at + 8], NONE, color);
    }
    // A texture drawn next from the same image would join these triangles, and lose its tint.
    flush(context);
  }
}
