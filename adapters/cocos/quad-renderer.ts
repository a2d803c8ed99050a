import { MeshRenderData, type Texture2D, type UI, UIRenderer } from 'cc';
import type { QuadsState } from '../../core/render/host';
import { QUAD_FLOATS, quadIndices } from '../../core/render/sync/slots';
import { materialFor } from './cocos-materials';
import { MAX_QUADS } from './shared/creator-views';

/** The vertices are complete before the engine asks for them. */
const ASSEMBLER = { fillBuffers: (): void => undefined };

let indices: Uint16Array | null = null;

/** @internal Draws quads in one call, straight from the core's vertices, whose layout is Creator's own. */
export class QuadRenderer extends UIRenderer {
  private mesh: MeshRenderData | null = null;
  private texture: Texture2D | null = null;
  private count = 0;

  show({ vertices, count, blend }: QuadsState, texture: Texture2D): void {
    const mesh = (this.mesh ??= MeshRenderData.add());
    const material = materialFor(blend, true);
    if (this.customMaterial !== material) this.customMaterial = material;
    mesh.vData = blend === 'multiply' ? premultiply(vertices, count) : vertices;
    mesh.iData = indices ??= quadIndices(Uint16Array, MAX_QUADS);
    this.texture = texture;
    this.count = count;
  }

  clear(): void {
    this.texture = null;
  }

  override onDestroy(): void {
    super.onDestroy();
    if (this.mesh !== null) MeshRenderData.remove(this.mesh);
    this.mesh = this.texture = null;
  }

  protected override _render(batcher: UI): void {
    const { mesh, texture } = this;
    if (mesh === null || !texture?.isValid) return;
    mesh.resize(this.count * 4, this.count * 6);
    batcher.commitComp(this, mesh, texture, ASSEMBLER, this.node);
  }
}

function premultiply(vertices: Float32Array, count: number): Float32Array {
  const copy = vertices.slice(0, count * QUAD_FLOATS);
  for (let at = 5; at < copy.length; at += 9) for (let k = 0; k < 3; k++) copy[at + k] *= copy[at + 3];
  return copy;
}
