/** Creator's Sprite and Label, as Keel's own. */
import type { Picture } from '../../core/authoring/editor';
import { colorOf } from '../../core/authoring/values';
import type { Size } from '../../core/base/vec2';
import type { AssetIndex } from './asset-index';
import type { Item } from './creator-file';
import { numberOr } from './file-editor';
import type { Located } from './report';

/** The white picture of the editor's "SpriteSplash" node. */
const SPLASH = '7d8f9b89-4fd1-4c9f-a3ab-38ec7cded7ca@f9941';
const BLEND_ONE = 1;

export const componentOf = (node: Item, type: string): Item | undefined =>
  node._components!.find((each) => each.__type__ === type);

/** The numbers of a stored value, with a default for each. */
export function numbersOf<T extends object>(stored: unknown, usual: T): T {
  const entries = Object.entries(usual).map(([key, value]) => [
    key,
    numberOr((stored as Item | null)?.[key], value as number),
  ]);
  return Object.fromEntries(entries) as T;
}

function rgbOf(stored: unknown, usual: number): string {
  const { r, g, b } = numbersOf(stored, { r: usual, g: usual, b: usual });
  return colorOf([r, g, b], 255);
}

function boxOf(node: Item): Size & { anchor: number[] } {
  const box = componentOf(node, 'cc.UITransform');
  const { x, y } = numbersOf(box?._anchorPoint, { x: 0.5, y: 0.5 });
  return { ...numbersOf(box?._contentSize, { width: 100, height: 100 }), anchor: [x, 1 - y] };
}

/** Null where Keel cannot fill from there. */
function fillOf(sprite: Item): object | null {
  const [start, range] = [numberOr(sprite._fillStart, 0), numberOr(sprite._fillRange, 0)];
  const share = Math.min(1, Math.abs(range));
  if (sprite._fillType === 2)
    return { share, direction: range < 0 ? 'clockwise' : 'anticlockwise', startAngle: 90 - 360 * start };
  if (start !== (range < 0 ? 1 : 0)) return null;
  return { share, direction: (sprite._fillType === 1 ? ['up', 'down'] : ['right', 'left'])[start] };
}

export function spriteOf(node: Item, sprite: Item, assets: AssetIndex, where: Located): Picture | null {
  const note = (what: string): void => assets.report.note(where, what);
  const uuid = (sprite._spriteFrame as Item | null)?.__uuid__;
  const { width, height, anchor } = boxOf(node);
  if (!uuid || width === 0 || height === 0) return null;
  const asset = assets.find(uuid);
  if (asset === null && uuid !== SPLASH) {
    note(`The picture ${String(uuid)} is missing, or is one of the editor's own`);
    return null;
  }
  if (sprite._customMaterial) note("A sprite's own material");
  if (sprite._useGrayscale) note("A sprite's grey scale");
  const frame = numbersOf(asset?.meta.userData, {
    ...{ width: 0, height: 0, rawWidth: 0, rawHeight: 0, offsetX: 0, offsetY: 0 },
    ...{ borderTop: 0, borderRight: 0, borderBottom: 0, borderLeft: 0 },
  });
  const fields: Record<string, unknown> = {
    texture: asset ? assets.keyOf(asset, where) : '',
    ...{ width: Math.abs(width), height: Math.abs(height), flipX: width < 0, flipY: height < 0, anchor },
    tint: rgbOf(sprite._color, 255),
    blend: sprite._dstBlendFactor === BLEND_ONE ? 'add' : 'normal',
  };
  const type = numberOr(sprite._type, 0);
  // Keel draws a picture with its clear margins, and Creator fits the box to what is inside them.
  const isTrimmed = frame.width !== frame.rawWidth || frame.height !== frame.rawHeight;
  if (isTrimmed && (type !== 0 || sprite._isTrimmedMode !== false)) {
    const left = (frame.rawWidth - frame.width) / 2 + frame.offsetX;
    fields.source = [left, (frame.rawHeight - frame.height) / 2 - frame.offsetY, frame.width, frame.height];
  }
  const borders = [frame.borderTop, frame.borderRight, frame.borderBottom, frame.borderLeft];
  if (type === 1 && borders.some(Boolean)) Object.assign(fields, { mode: 'sliced', borders });
  if (type === 2 && borders.some(Boolean)) note('The borders of a tiled sprite');
  // Creator tiles from the bottom.
  if (type === 2 && frame.height > 0)
    Object.assign(fields, { mode: 'tiled', offset: [0, Math.abs(height) % frame.height] });
  const fill = type === 3 && fillOf(sprite);
  if (fill === null) note('A fill that starts inside its sprite');
  if (fill) Object.assign(fields, { mode: 'filled' }, fill);
  return { kind: 'keel:Sprite', fields };
}

export function labelOf(node: Item, label: Item, assets: AssetIndex, where: Located): Picture {
  const note = (what: string): void => assets.report.note(where, what);
  const { width, height, anchor } = boxOf(node);
  const overflow = numberOr(label._overflow, 0);
  const share = (align: unknown): number => (align === 0 ? 0 : align === 2 ? 1 : 0.5);
  const [across, down] = [share(label._horizontalAlign), share(label._verticalAlign)];
  // Before 3.8.2 an outline was a component.
  const old = componentOf(node, 'cc.LabelOutline');
  const outline = label._enableOutline
    ? [label._outlineWidth, label._outlineColor]
    : old?._enabled && !('_enableOutline' in label) && [old._width, old._color];
  if (label._font && label._isSystemFontUsed === false)
    note(`The font ${assets.find((label._font as Item).__uuid__)?.path ?? 'of a label, which is missing'}`);
  if (overflow === 1 || overflow === 2) note('The clipping or shrinking of a label');
  if (label._isUnderline || label._enableShadow) note('The underline or shadow of a label');
  const fields = {
    text: String(label._string ?? ''),
    fontFamily: String(label._fontFamily || 'Arial'),
    fontSize: Math.min(512, Math.max(1, numberOr(label._fontSize, 40))),
    lineHeight: Math.max(0, numberOr(label._lineHeight, 40)),
    bold: !!label._isBold,
    italic: !!label._isItalic,
    fill: rgbOf(label._color, 255),
    align: ['left', 'center', 'right'][across * 2],
    ...(outline
      ? {
          strokeWidth: Math.min(32, Math.max(0, numberOr((outline as unknown[])[0], 2))),
          strokeColor: rgbOf((outline as unknown[])[1], 0),
        }
      : null),
    wrapWidth: overflow === 3 || (overflow !== 0 && label._enableWrapText !== false) ? Math.abs(width) : 0,
    anchor,
  };
  // With no overflow, the box is as large as the text.
  if (overflow === 0) return { kind: 'keel:Text', fields };
  const offset = { x: (across - anchor[0]) * width, y: (down - anchor[1]) * height };
  return { kind: 'keel:Text', fields: { ...fields, anchor: [across, down] }, ...offset };
}
