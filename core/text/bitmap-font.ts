import { checkName } from '../base/check';
import { type BitmapFontData, readBitmapFont } from '../formats/bitmap-font';
import { AssetHandle } from '../render/assets/asset-handle';
import type { AssetManager } from '../render/assets/asset-manager';
import type { Picture } from '../render/assets/picture';
import type { Host } from '../render/host';
import { saveBuiltIn } from '../saves/serializable';
import { loadFontPages } from './font-pages';
import { namedFonts } from './font-registry';
import type { Glyph, GlyphFont } from './glyph-font';

/** What stands in for a missing character, in order: BMFont's own "invalid" glyph, �, □ and ?. */
const STAND_INS = [-1, 0xfffd, 0x25a1, 0x3f];

const isLost = (page: Picture): boolean => page.isLost();

class FileFont implements GlyphFont {
  readonly size: number;
  readonly lineHeight: number;
  readonly ellipsis: string;
  private readonly glyphs = new Map<number, Glyph>();
  private readonly kernings = new Map<number, number>();
  private readonly blank: Glyph;
  private readonly missing: Glyph;

  constructor(
    data: BitmapFontData,
    private readonly pages: Picture[],
  ) {
    this.size = data.size;
    this.lineHeight = data.lineHeight;
    for (const char of data.chars) {
      const { width, height } = char;
      const region = width > 0 && height > 0 ? pages[char.page].cut(char) : null;
      // An importer may have trimmed the page, so the region says which part of the glyph is left.
      const box = region ?? { offsetX: 0, offsetY: 0, width, height };
      const [x, y] = [char.xOffset + box.offsetX, char.yOffset + box.offsetY];
      this.glyphs.set(char.id, {
        region,
        x,
        y,
        width: box.width,
        height: box.height,
        advance: char.xAdvance,
      });
    }
    for (const { first, second, amount } of data.kernings)
      this.kernings.set(first * 0x110000 + second, amount);
    this.ellipsis = this.glyphs.has(0x2026) ? '…' : '...';
    this.blank = this.glyphs.get(32) ?? {
      region: null,
      x: 0,
      y: 0,
      width: 0,
      height: 0,
      advance: data.size / 3,
    };
    this.missing = STAND_INS.map((id) => this.glyphs.get(id)).find((glyph) => glyph?.region) ?? this.blank;
  }

  glyph(character: string): Glyph {
    const composed = character.length > 1 ? (character.normalize?.() ?? character) : character;
    const glyph = this.glyphs.get(composed.codePointAt(0)!) ?? this.glyphs.get(character.codePointAt(0)!);
    return glyph ?? (/^\s/.test(character) ? this.blank : this.missing);
  }

  kerning(first: string, second: string): number {
    return this.kernings.get(first.codePointAt(0)! * 0x110000 + second.codePointAt(0)!) ?? 0;
  }

  variant(): null {
    return null;
  }

  isLost(): boolean {
    return this.pages.some(isLost);
  }

  release(): void {
    for (const page of this.pages) page.release();
  }
}

/** A handle to a BMFont file and its pages. Make one with `bitmapFont`. */
export class BitmapFontHandle extends AssetHandle {
  readonly kind = 'bitmap font';

  /** @internal */
  $load(host: Host, assets: AssetManager): Promise<GlyphFont & { release(): void }> {
    const folder = /^(?:.*[/:])?/.exec(this.key)![0];
    const stem = this.key.slice(folder.length).replace(/\.\w+$/, '');
    return host.loadFile(this.key).then((contents) => {
      const file = readBitmapFont(contents);
      const data = file.font;
      // Tools write the path that the artist had. The page is looked for beside the font.
      const keys = data.pages.map((page) => folder + (page.replace(/^.*[\\/]/, '') || `${stem}.png`));
      return loadFontPages(host, this.key, file, keys).then((pages) => {
        for (const name of [stem, data.face]) namedFonts(assets).set(name, { handle: this, bake: null });
        return new FileFont(data, pages);
      });
    });
  }
}
saveBuiltIn(BitmapFontHandle, 'BitmapFont', ['key'], ({ key }) => bitmapFont(key as string));

/** The BMFont file at this path. Once it has loaded, text can also name it by its face or its file name. */
export function bitmapFont(key: string): BitmapFontHandle {
  return new BitmapFontHandle(checkName('A font key', key));
}
