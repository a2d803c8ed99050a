import { FadedQuads } from '../../core/hosting/faded-quads';
import type { BlendMode, QuadsState } from '../../core/render/host';
import { QUAD_FLOATS, quadIndices } from '../../core/render/sync/slots';
import {
  type LayaMeshApi,
  type Material,
  type Mesh2D,
  type Mesh2DRender,
  type Node,
  requireLaya,
  type Sprite,
} from './laya-api';
import { bitmapOf } from './laya-images';
import { NodeView } from './laya-node';

const materials = new Map<BlendMode, Material>();

/** A mesh ignores its node's `blendMode`, so each mode has a material, made once and kept. */
function materialFor({ Mesh2DRender, Shader3D, RenderState }: LayaMeshApi, blend: BlendMode): Material {
  let material = materials.get(blend);
  if (material?.destroyed !== false) {
    const {
      BLENDPARAM_ONE: one,
      BLENDPARAM_DST_COLOR: below,
      BLENDPARAM_ONE_MINUS_SRC_ALPHA: rest,
    } = RenderState;
    material = Mesh2DRender.mesh2DDefaultMaterial.clone();
    material.lock = true;
    material.setIntByIndex(Shader3D.BLEND_SRC, blend === 'multiply' ? below : one);
    material.setIntByIndex(Shader3D.BLEND_DST, blend === 'add' ? one : rest);
    materials.set(blend, material);
  }
  return material;
}

interface QuadRender extends Mesh2DRender {
  image: object | null;
}

let renderType: (new () => QuadRender) | null = null;

/** The engine's renderer keeps its image for ever when it is destroyed, so this one lets go on leaving the stage. */
function renderTypeOf(api: LayaMeshApi): new () => QuadRender {
  return (renderType ??= class extends api.Mesh2DRender {
    image: object | null = null;

    onEnable(): void {
      this.texture = this.image;
    }

    onDisable(): void {
      this.texture = null;
    }
  });
}

/** @internal Quads on LayaAir 3.3: one mesh, uploaded straight from the core's vertices. */
export class MeshQuads extends NodeView<Sprite, QuadsState> {
  private readonly render: QuadRender;
  private mesh: Mesh2D | null = null;

  private state: QuadsState | null = null;
  private readonly faded = new FadedQuads();
  private fade = 1;
  private capacity = 0;
  private blend: BlendMode | null = null;

  constructor(
    parent: Node,
    private readonly api: LayaMeshApi,
  ) {
    super(parent, new (requireLaya().Sprite)());
    this.render = this.node.addComponent(renderTypeOf(api) as never) as QuadRender;
  }

  /** Destroying the node alone would leave the mesh. */
  override destroy(): void {
    this.release();
    super.destroy();
  }

  /**
   * Some versions fade a mesh's alpha but not its colours, which are premultiplied. So the engine's fade is undone on
   * all of them, and the vertices are faded instead.
   */
  setFade(fade: number): void {
    if (fade === this.fade || this.node.destroyed) return;
    this.fade = fade;
    const { color } = this.render;
    color.setValue(1, 1, 1, 1 / Math.max(fade, 1e-3));
    this.render.color = color;
    if (this.state !== null) this.upload(this.state);
  }

  release(): void {
    if (!this.node.destroyed) this.render.sharedMesh = null;
    this.mesh?.destroy();
    this.mesh = null;
    this.capacity = 0;
  }

  protected apply(state: QuadsState): void {
    const { vertices, count, texture, blend } = (this.state = state);
    const { render, api } = this;
    if (count > this.capacity) {
      const old = this.mesh;
      this.capacity = vertices.length / QUAD_FLOATS;
      const layout = api.VertexMesh2D.getVertexDeclaration(['POSITION,UV,COLOR'], false);
      const indices = quadIndices(Uint32Array, this.capacity);
      this.mesh = api.Mesh2D.createMesh2DByPrimitive(
        [vertices],
        layout as never,
        indices,
        api.IndexFormat.UInt32,
        [{ start: 0, length: 0 }],
      );
      render.sharedMesh = this.mesh;
      old?.destroy();
    }
    if (blend !== this.blend) render.sharedMaterial = materialFor(api, (this.blend = blend));
    if (render.image !== bitmapOf(texture.image)) render.texture = render.image = bitmapOf(texture.image);
    this.upload(state);
    const geometry = this.mesh!.getSubMesh(0);
    geometry.clearRenderParams();
    geometry.setDrawElemenParams(count * 6, 0);
    this.node.repaint();
  }

  protected clear(): void {
    this.state = this.render.texture = this.render.image = null;
  }

  private upload(state: QuadsState): void {
    const { buffer } = this.faded.of(state, this.fade, false);
    this.mesh?.vertexBuffers[0].setData(buffer as ArrayBuffer, 0, 0, state.count * QUAD_FLOATS * 4);
  }
}
