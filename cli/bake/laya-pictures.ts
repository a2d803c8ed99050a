/** LayaAir's images, texts and plain shapes, as Keel's own. */
import type { Picture } from '../../core/authoring/editor';
import { channelsOf, colorOf } from '../../core/authoring/values';
import type { Point } from '../../core/base/vec2';
import type { AssetIndex } from './asset-index';
import { listOf, numberOr } from './file-editor';
import type { LayaNode, Values } from './laya-file';
import type { Located } from './report';

const TEXTS = /^(Text|Label|GTextField)$/;
export const isDrawn = (type: string): boolean => TEXTS.test(type) || /^G?Image$/.test(type);

/** An anchor is the pivot as a share of the size. */
export function pivotOf(values: Values): Point {
  const along = (axis: string, side: string): number =>
    numberOr(values[`anchor${axis}`], 0) * numberOr(values[side], 0) || numberOr(values[`pivot${axis}`], 0);
  return { x: along('X', 'width'), y: along('Y', 'height') };
}

/** Reads `#rgb`, `#rrggbb` and `rgba(…)`. */
function paintOf(css: unknown, usual: string): { color: string; alpha: number } {
  const text = String(css)
    .trim()
    .replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  const parts = /^rgba?\((.*)\)$/.exec(text)?.[1].split(',').map(Number);
  const [r, g, b, a] =
    parts?.length && parts.length >= 3 && parts.every(Number.isFinite)
      ? [parts[0], parts[1], parts[2], (parts[3] ?? 1) * 255]
      : channelsOf(/^#([\da-f]{2}){3,4}$/i.test(text) ? text : usual);
  return { color: colorOf([r, g, b], 255), alpha: Math.min(1, Math.max(0, a / 255)) };
}

/** Top, right, bottom and left, from text or a list. */
function sidesOf(stored: unknown): number[] {
  const parts: readonly unknown[] =
    typeof stored === 'string' ? stored.split(',') : listOf(stored as unknown[]);
  return [0, 1, 2, 3].map((i) => Math.max(0, Number(parts[i]) || 0));
}

function boxed(values: Values, fields: object): Picture {
  const [width, height] = [values.width, values.height].map((side) => Math.max(0, numberOr(side, 0)));
  const { x, y } = pivotOf(values);
  const anchor = [
    width ? x / width : numberOr(values.anchorX, 0),
    height ? y / height : numberOr(values.anchorY, 0),
  ];
  const blend = values.blendMode === 'lighter' || values.blendMode === 'add' ? 'add' : 'normal';
  return {
    kind: 'keel:Sprite',
    fields: { width, height, anchor, blend, ...fields },
    x: width ? 0 : 0 - x,
    y: height ? 0 : 0 - y,
  };
}

function textOf(values: Values, note: (what: string) => void): Picture {
  const [top, right, bottom, left] = sidesOf(values.padding);
  const [width, height] = [
    numberOr(values.width, 0) - left - right,
    numberOr(values.height, 0) - top - bottom,
  ];
  const across = values.align === 'center' ? 0.5 : values.align === 'right' ? 1 : 0;
  const down = values.valign === 'middle' ? 0.5 : values.valign === 'bottom' ? 1 : 0;
  const fontSize = Math.min(512, Math.max(1, numberOr(values.fontSize, 12)));
  const leading = numberOr(values.leading, 2);
  const font = String(values.font || 'Arial');
  const { color, alpha } = paintOf(values.color, '#000000');
  if (font.startsWith('res://')) note("A text's font file");
  if (values.html || values.ubb) note('The markup in a text, which is shown as it is written');
  if (values.underline) note('The underline of a text');
  if (values.overflow && values.overflow !== 'visible') note('The clipping or shrinking of a text');
  const pivot = pivotOf(values);
  return {
    kind: 'keel:Text',
    x: left + across * width - pivot.x,
    // The engine puts its leading only between lines, and Keel half of it on each side of one.
    y: top + down * height + (down - 0.5) * leading - pivot.y,
    fields: {
      ...{
        text: String(values.text ?? ''),
        fontFamily: font.startsWith('res://') ? 'Arial' : font,
        fontSize,
      },
      ...{ fill: color, alpha, bold: !!values.bold, italic: !!values.italic, anchor: [across, down] },
      lineHeight: Math.max(0, fontSize + leading),
      letterSpacing: numberOr(values.letterSpacing, 0),
      strokeWidth: Math.min(32, Math.max(0, numberOr(values.stroke, 0) / 2)),
      strokeColor: paintOf(values.strokeColor, '#000000').color,
      align: ['left', 'center', 'right'][across * 2],
      wrapWidth: values.wordWrap ? Math.max(0, width) : 0,
    },
  };
}

/** A rectangle that fills its node, which is how levels are blocked out. */
function shapeOf(values: Values, commands: readonly Values[]): Picture | null {
  const { _$type: type, fillColor, x = 0, y = 0, width = 1, height = 1, percent = true } = commands[0] ?? {};
  const fills = x === 0 && y === 0 && width === 1 && height === 1 && percent && values.width && values.height;
  if (commands.length !== 1 || type !== 'DrawRectCmd' || !fillColor || !fills) return null;
  const { color, alpha } = paintOf(fillColor, '#ffffff');
  return boxed(values, { tint: color, alpha });
}

export function pictureOf({ type, values }: LayaNode, assets: AssetIndex, where: Located): Picture | null {
  const note = (what: string): void => assets.report.note(where, what);
  const commands = listOf(values._gcmds as Values[]);
  const reference =
    (values.texture as Values | null)?._$uuid ??
    (type === 'Image' ? values.skin : type === 'GImage' && values.src);
  const shape = reference || TEXTS.test(type) ? null : shapeOf(values, commands);
  if (commands.length > 0 && (shape === null || commands[0].lineColor))
    note('Drawing commands, other than the fill of one rectangle');
  if (TEXTS.test(type)) return textOf(values, note);
  if (!reference) return shape;
  const asset = assets.find(reference, where.file.replace(/ in .*/, ''));
  if (asset === null) {
    note(`The picture ${String(reference)} is missing, or is one of the editor's own`);
    return null;
  }
  if (values.mesh) note("An image's mesh");
  const { importer } = asset.meta;
  const borders =
    type === 'Sprite' ? [] : sidesOf(values.sizeGrid ?? (typeof importer === 'object' && importer?.sizeGrid));
  const { color, alpha } = paintOf(values.color, '#ffffff');
  const slicing = borders.some(Boolean) ? { mode: 'sliced', borders } : null;
  return boxed(values, { texture: assets.keyOf(asset, where), tint: color, alpha, ...slicing });
}
