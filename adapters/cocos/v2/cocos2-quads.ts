import { Changed, type BlendMode, type QuadsState } from '../../../core/render/host';
import { colorFactor, type Fader, type FrameCache, NodeView } from '../shared/creator-views';
import {
  type Batcher,
  type Node,
  type RenderComponent,
  requireCc,
  type SpriteFrame,
  type Texture2D,
} from './cc2-api';

interface QuadComponent extends RenderComponent {
  quads?: QuadsState | null;
  fader?: Fader;
}

/** @internal The source and destination factors. */
export function blendFactorsOf(blend: BlendMode): [number, number] {
  const { SRC_ALPHA, DST_COLOR, ONE, ONE_MINUS_SRC_ALPHA } = requireCc().macro.BlendFactor;
  return [blend === 'multiply' ? DST_COLOR : SRC_ALPHA, blend === 'add' ? ONE : ONE_MINUS_SRC_ALPHA];
}

/** Copies the quads into the engine's shared buffer, whose vertices are x, y, u, v and a packed colour. */
function fillBuffers({ quads, fader, node }: QuadComponent, batcher: Batcher): void {
  if (!quads || !requireCc().isValid(quads.texture.image)) return;
  // The vertices are in the node's space, and an equal material on another node must not share this draw.
  if (batcher.node !== node) {
    batcher._flush();
    batcher.node = node;
  }
  const { vertices, count, blend } = quads;
  const buffer = batcher._meshBuffer;
  const { byteOffset, vertexOffset, indiceOffset } = buffer.request(count * 4, count * 6);
  const { _vData: floats, _uintVData: words, _iData: indices } = buffer;
  for (let quad = 0, from = 0, to = byteOffset >> 2, index = indiceOffset; quad < count; quad++, index += 6) {
    const alpha = vertices[from + 8] * fader!.fade;
    const scale = 255 * colorFactor(blend, alpha);
    const color =
      ((alpha * 255 + 0.5) << 24) |
      ((vertices[from + 7] * scale + 0.5) << 16) |
      ((vertices[from + 6] * scale + 0.5) << 8) |
      (vertices[from + 5] * scale + 0.5);
    for (let corner = 0; corner < 4; corner++, from += 9, to += 5) {
      floats[to] = vertices[from];
      floats[to + 1] = vertices[from + 1];
      floats[to + 2] = vertices[from + 3];
      floats[to + 3] = vertices[from + 4];
      words[to + 4] = color;
    }
    const first = vertexOffset + quad * 4;
    indices[index] = indices[index + 3] = first;
    indices[index + 1] = first + 1;
    indices[index + 2] = indices[index + 4] = first + 2;
    indices[index + 5] = first + 3;
  }
}

let componentType: (new () => QuadComponent) | null = null;

function quadComponentType(): new () => QuadComponent {
  if (componentType === null) {
    const cc = requireCc();
    class QuadAssembler extends cc.Assembler {
      fillBuffers = fillBuffers;
    }
    componentType = cc.Class({ extends: cc.RenderComponent });
    cc.Assembler.register(componentType, QuadAssembler);
  }
  return componentType;
}

/** @internal */
export class QuadsView extends NodeView<Node, QuadsState> {
  private readonly component = this.node.addComponent(quadComponentType());
  private texture: Texture2D | null = null;
  private blend: BlendMode | null = null;

  constructor(
    node: Node,
    private readonly frames: FrameCache<Texture2D, SpriteFrame>,
    fader: Fader,
  ) {
    super(node);
    this.component.fader = fader;
    node.setScale(1, -1);
  }

  protected apply(state: QuadsState, changes: number): void {
    // The component has no material until its node has been active.
    if (changes === Changed.All) this.node.active = true;
    this.component.quads = state;
    const texture = this.frames.imageOf(state.texture.image, state.blend);
    const material =
      texture === this.texture && state.blend === this.blend ? null : this.component.getMaterial(0);
    if (!material) return;
    const [source, destination] = blendFactorsOf(state.blend);
    const add = requireCc().gfx.BLEND_FUNC_ADD;
    material.define('CC_USE_MODEL', true);
    material.setProperty('texture', (this.texture = texture));
    material.setBlend(true, add, source, destination, add, source, destination);
    this.blend = state.blend;
  }

  protected clear(): void {
    this.component.quads = this.texture = null;
  }
}
