import { inLayaOrder, placeInLaya } from '../../adapters/laya/laya-place';
import type { Picture, Place, Script } from '../../core/authoring/editor';
import { storedNameOf } from '../../core/authoring/field';
import { axesOf, channelsOf } from '../../core/authoring/values';
import type { Size } from '../../core/base/vec2';
import { FileEditor, numberOr } from './file-editor';
import { type LayaNode, openLayaFile, type Values } from './laya-file';
import { isDrawn, pictureOf, pivotOf } from './laya-pictures';
import type { Located } from './report';

const PLAIN = /^(Scene|Sprite|Box|View|GWidget|Area2D)$/;
const SPATIAL = /^(Scene3D|Sprite3D|Camera|\w+Sprite3D)$/;
const SPATIAL_NOTE = 'A 3D node, with all under it';
/** Properties that change the picture, and what to call each. */
const LOST: [string, string[]][] = [
  ['A layout that follows its parent', ['left', 'right', 'top', 'bottom', 'centerX', 'centerY', 'relations']],
  ['A skew', ['skewX', 'skewY']],
  ['A mask', ['mask', 'scrollRect']],
  ['A filter', ['_filters', 'postProcess', 'gray', 'grayed', 'material']],
  ['A zIndex', ['zIndex']],
  ['A controller', ['gears']],
  ["A box's background", ['bgColor', 'background']],
];

/** The nodes of LayaAir's files. */
export class LayaEditor extends FileEditor<LayaNode> {
  readonly fullChannel = 1;
  private readonly places = new WeakMap<LayaNode, Located>();

  open(file: string, design: Size | null): { roots: readonly LayaNode[]; size: Size | null } {
    const root = openLayaFile(this.assets, file);
    if (root === undefined) return { roots: [], size: design };
    const locate = (node: LayaNode, above: string): void => {
      const path = above + this.nameOf(node);
      this.places.set(node, { file: node.file === file ? file : `${node.file} in ${file}`, path });
      for (const child of node.children) locate(child, `${path}/`);
    };
    locate(root, '');
    if (SPATIAL.test(root.type)) this.note(root, SPATIAL_NOTE);
    const { width, height } = root.values;
    const hasSize = root.type === 'Scene' && typeof width === 'number' && typeof height === 'number';
    return {
      roots: SPATIAL.test(root.type) ? [] : [root],
      size: design ?? (hasSize ? { width, height } : null),
    };
  }

  nameOf({ values }: LayaNode): string {
    return String(values.name ?? '');
  }

  childrenOf(node: LayaNode): readonly LayaNode[] {
    for (const child of node.children) if (SPATIAL.test(child.type)) this.note(child, SPATIAL_NOTE);
    const kept = node.children.filter((child) => !SPATIAL.test(child.type) && !child.isTool);
    return inLayaOrder(kept, ({ values }) => numberOr(values.zOrder, 0));
  }

  placeOf(node: LayaNode): Place {
    const { values, type } = node;
    if (!PLAIN.test(type) && !isDrawn(type)) this.note(node, `What a ${type} node draws or does`);
    for (const [what, keys] of type === 'Scene' ? [] : LOST) {
      const isSet = (value: unknown): boolean =>
        Array.isArray(value) ? value.length > 0 : !!value || (value === 0 && keys[0] === 'left');
      if (keys.some((key) => isSet(values[key]))) this.note(node, what);
    }
    const number = (key: string, usual: number): number => numberOr(values[key], usual);
    const { x: pivotX, y: pivotY } = pivotOf(values);
    return placeInLaya({
      ...{ x: number('x', 0), y: number('y', 0), rotation: number('rotation', 0), pivotX, pivotY },
      ...{ scaleX: number('scaleX', 1), scaleY: number('scaleY', 1), alpha: number('alpha', 1) },
      active: values.active !== false,
      visible: values.visible !== false,
    });
  }

  scriptsOf(node: LayaNode): Script[] {
    const scripts = node.components.flatMap(({ type, values }) =>
      this.scriptOf(node, type, values, values.enabled !== false),
    );
    return scripts.map(withWholeValues);
  }

  pictureOf(node: LayaNode): Picture | null {
    return pictureOf(node, this.assets, this.locate(node));
  }

  protected locate(node: LayaNode): Located {
    return this.places.get(node)!;
  }

  protected referenceOf(stored: unknown): unknown {
    return typeof stored === 'string' ? stored : (stored as Values)._$uuid;
  }
}

/** A vector or a colour that has no type holds only the parts that differ from the script's default. */
function withWholeValues(script: Script): Script {
  const values = { ...script.values };
  for (const field of script.kind.fields) {
    const stored = values[storedNameOf(field)] as Values | null | undefined;
    const isColor = field.type === 'color';
    const parts = isColor ? ['r', 'g', 'b', 'a'] : axesOf(field);
    if (field.isList || parts.length === 0 || typeof stored !== 'object' || !stored || stored._$type)
      continue;
    const usual = isColor
      ? channelsOf(field.initial as string).map((channel) => channel / 255)
      : (field.initial as number[]);
    values[storedNameOf(field)] = Object.fromEntries(
      parts.map((part, i) => [part, stored[part] ?? usual[i]]),
    );
  }
  return { ...script, values };
}
