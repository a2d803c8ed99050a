import type { Rect } from '../../../core/base/vec2';

/** What a `BitmapFont` holds. */
export interface FontConfig {
  fontSize: number;
  commonHeight: number;
  atlasName: string;
  fontDefDictionary: Record<string, { rect: Rect; xOffset: number; yOffset: number; xAdvance: number }>;
  kerningDict?: Record<string, number>;
}

/** The editor turns a `.fnt` into an asset and drops the file, so the file is written again, in its JSON form. */
export function fontFileOf(face: string, font: FontConfig): string {
  return JSON.stringify({
    info: { face, size: font.fontSize },
    common: { lineHeight: font.commonHeight },
    pages: [font.atlasName],
    chars: Object.entries(font.fontDefDictionary).map(([id, { rect, xOffset, yOffset, xAdvance }]) => {
      return {
        id,
        x: rect.x,
        y: rect.y,
        width: rect.width,
        height: rect.height,
        xoffset: xOffset,
        yoffset: yOffset,
        xadvance: xAdvance,
      };
    }),
    kernings: Object.entries(font.kerningDict ?? {}).map(([pair, amount]) => ({
      first: +pair >>> 16,
      second: +pair & 0xffff,
      amount,
    })),
  });
}
