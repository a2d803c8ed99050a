import { MeshRenderData, type Texture2D, type UI, UIRenderer } from 'cc';
import { FadedQuads } from '../../core/hosting/faded-quads';
import type { BlendMode, QuadsState } from '../../core/render/host';
import { quadIndices } from '../../core/render/sync/slots';
import { materialFor } from './cocos-materials';
import { MAX_QUADS } from './shared/creator-views';

/** The vertices are complete before the engine asks for them. */
const ASSEMBLER = { fillBuffers: (): void => undefined };

/** @internal Draws quads in one call, straight from the core's vertices, whose layout is Creator's own. */
export interface QuadRenderer extends UIRenderer {
  /** The engine hands no opacity down to a mesh, so that is read from `fader`. */
  show(state: QuadsState, texture: Texture2D, fader: { readonly fade: number }): void;
  clear(): void;
}

let type: (new () => QuadRenderer) | null = null;

/** @internal The class is made on first use, since its base is absent where the 2D module is cropped. */
export function quadRendererType(): new () => QuadRenderer {
  if (type !== null) return type;
  const indices = quadIndices(Uint16Array, MAX_QUADS);
  return (type = class extends UIRenderer implements QuadRenderer {
    private mesh: MeshRenderData | null = null;
    private state: QuadsState | null = null;
    private texture: Texture2D | null = null;
    private blend: BlendMode | null = null;
    private fader = { fade: 1 };
    private readonly faded = new FadedQuads();
    /** The fade that the mesh's vertices were made with. */
    private fade = NaN;

    show(state: QuadsState, texture: Texture2D, fader: { readonly fade: number }): void {
      (this.mesh ??= MeshRenderData.add()).iData = indices;
      if (texture !== this.texture || state.blend !== this.blend)
        this.customMaterial = materialFor(texture, state.blend, true);
      this.state = state;
      this.texture = texture;
      this.blend = state.blend;
      this.fader = fader;
      this.fade = NaN;
    }

    clear(): void {
      this.state = this.texture = null;
    }

    override onDestroy(): void {
      super.onDestroy();
      if (this.mesh !== null) MeshRenderData.remove(this.mesh);
      this.mesh = this.state = this.texture = null;
    }

    protected override _render(batcher: UI): void {
      const { mesh, state, texture } = this;
      if (mesh === null || state === null || !texture?.isValid) return;
      const { fade } = this.fader;
      if (fade !== this.fade) mesh.vData = this.faded.of(state, fade, state.blend === 'multiply');
      this.fade = fade;
      mesh.resize(state.count * 4, state.count * 6);
      batcher.commitComp(this, mesh, texture, ASSEMBLER, this.node);
    }
  });
}
