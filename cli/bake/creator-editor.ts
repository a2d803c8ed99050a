import { placeInCreator } from '../../adapters/cocos/shared/creator-place';
import type { Picture, Place, Script } from '../../core/authoring/editor';
import type { Size } from '../../core/base/vec2';
import { USUAL_DESIGN } from '../project/project';
import { CreatorFile, type Item } from './creator-file';
import { componentOf, labelOf, numbersOf, spriteOf } from './creator-pictures';
import { FileEditor, numberOr } from './file-editor';
import type { Located } from './report';

/** These are carried over, or have no part in a level. */
const UNDERSTOOD = /^cc\.(UITransform|UIOpacity|Sprite|Label|LabelOutline|Canvas|Camera|RenderRoot2D)$/;

/** The nodes of Creator's files. */
export class CreatorEditor extends FileEditor<Item> {
  readonly fullChannel = 255;
  private readonly places = new WeakMap<Item, Located>();
  private readonly designs = new WeakMap<Item, Size>();

  open(file: string, design: Size | null): { roots: readonly Item[]; size: Size | null } {
    const { root, files } = new CreatorFile(this.assets, file);
    const isScene = root.__type__ === 'cc.Scene';
    const roots = isScene ? root._children! : [root];
    const locate = (node: Item, above: string): void => {
      const path = above + this.nameOf(node);
      const source = files.get(node)!;
      this.places.set(node, { file: source === file ? file : `${source} in ${file}`, path });
      for (const child of node._children!) locate(child, `${path}/`);
    };
    for (const node of roots) locate(node, '');
    if (!isScene) return { roots, size: null };
    const canvas = roots.find((node) => componentOf(node, 'cc.Canvas'));
    const box = canvas && componentOf(canvas, 'cc.UITransform')?._contentSize;
    const size = design ?? numbersOf(box, USUAL_DESIGN.cocos);
    for (const node of roots) this.designs.set(node, size);
    return { roots, size };
  }

  nameOf(node: Item): string {
    return String(node._name ?? '');
  }

  childrenOf(node: Item): readonly Item[] {
    return node._children!;
  }

  placeOf(node: Item): Place {
    const fader = componentOf(node, 'cc.UIOpacity');
    const renderer = node._components!.find((each) => each._color && '_srcBlendFactor' in each);
    const rotation = numbersOf(node._lrot, { x: 0, y: 0, z: 0, w: 1 });
    const isTilted = [rotation.x ** 2 + rotation.y ** 2].some((tilt) => tilt > 1e-6 && tilt < 1 - 1e-6);
    if (isTilted && !componentOf(node, 'cc.Camera')) this.note(node, 'A rotation in 3D, which is flattened');
    return placeInCreator({
      position: numbersOf(node._lpos, { x: 0, y: 0 }),
      rotation,
      angle: numbersOf(node._euler, { z: 0 }).z,
      scale: numbersOf(node._lscale, { x: 1, y: 1 }),
      opacity: fader?._enabled === false ? 255 : numberOr(fader?._opacity, 255),
      alpha: numbersOf(renderer?._color, { a: 255 }).a,
      active: node._active !== false,
      design: this.designs.get(node) ?? null,
      isCanvas: !!componentOf(node, 'cc.Canvas'),
    });
  }

  scriptsOf(node: Item): Script[] {
    return node._components!.flatMap((each) => {
      const type = String(each.__type__);
      if (UNDERSTOOD.test(type) || (type === 'cc.Widget' && componentOf(node, 'cc.Canvas'))) return [];
      return this.scriptOf(node, type, each, each._enabled !== false);
    });
  }

  pictureOf(node: Item): Picture | null {
    const [sprite, label] = ['cc.Sprite', 'cc.Label'].map((type) => componentOf(node, type));
    if (sprite && sprite._enabled !== false) return spriteOf(node, sprite, this.assets, this.locate(node));
    return label && label._enabled !== false ? labelOf(node, label, this.assets, this.locate(node)) : null;
  }

  protected locate(node: Item): Located {
    return this.places.get(node)!;
  }

  protected referenceOf(stored: unknown): unknown {
    return (stored as Item).__uuid__;
  }
}
