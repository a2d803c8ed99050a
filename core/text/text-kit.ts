import { AssetHandle } from '../render/assets/asset-handle';
import type { AssetManager } from '../render/assets/asset-manager';
import { Picture } from '../render/assets/picture';
import type { Font, Host, Pixels, Region, WritableTexture } from '../render/host';
import { GlyphCanvas } from './glyph-canvas';
import type { Glyph, GlyphFont } from './glyph-font';
import { cssFont } from './text-style';

const PAGE = 512;
/** Slices of a wide glyph overlap, so that filtering shows no seam between them. */
const OVERLAP = 2;
const MOST_SLICES = 32;
/** Past this many pages, the atlas starts afresh with only the glyphs still in use. */
const USUAL_PAGES = 8;
/** @internal The largest size in pixels that glyphs are baked at. Larger text is scaled up. */
export const MAX_BAKED_SIZE = 160;

interface Page extends Pixels {
  readonly texture: WritableTexture;
  readonly picture: Picture;
  dirty: boolean;
}

/** @internal Measures system fonts on the host's canvas, and bakes their glyphs into one shared atlas. */
export class TextKit {
  /** Grows when the atlas starts afresh, which makes every glyph handed out before it stale. */
  generation = 0;
  /** False where a canvas's pixels cannot be read. Labels then stand in for baked glyphs. */
  readonly canBake: boolean;
  private readonly canvas: GlyphCanvas;
  private readonly fonts = new Map<string, GlyphFont>();
  private pages: Page[] = [];
  private retired: Page[] = [];
  private mostPages = USUAL_PAGES;
  private x = 0;
  private y = 0;
  private shelf = 0;

  constructor(
    private readonly host: Host,
    private readonly assets: AssetManager,
  ) {
    const context = host.createTextContext(PAGE, PAGE);
    this.canBake = typeof context.getImageData === 'function';
    this.canvas = new GlyphCanvas(context, PAGE);
  }

  measure(font: string, text: string): number {
    return this.canvas.measure(font, text);
  }

  /** A system font as white glyphs, each baked on first use. */
  baked(font: Font, stroke = 0, blur = 0): GlyphFont {
    const css = cssFont(font);
    const key = `${stroke} ${blur} ${css}`;
    let baked = this.fonts.get(key);
    if (baked === undefined) {
      const glyphs = new Map<string, Glyph>();
      const advances = new Map<string, number>();
      const kernings = new Map<string, number>();
      baked = {
        size: font.size,
        lineHeight: font.size * 1.2,
        ellipsis: '…',
        glyph: (character) => remember(glyphs, character, () => this.bake(font, character, stroke, blur)),
        // Words are measured in many lengths while a line is fitted, so only single characters are remembered.
        measure: (text) =>
          text.length > 2 ? this.measure(css, text) : remember(advances, text, () => this.measure(css, text)),
        kerning: (a, b) =>
          a > '\u04ff' || b > '\u04ff' ? 0 : remember(kernings, a + b, () => this.canvas.kerning(css, a, b)),
        variant: (stroke, blur) => this.baked(font, Math.min(64, stroke), Math.min(64, blur)),
      };
      this.fonts.set(key, baked);
    }
    return baked;
  }

  release(): void {
    for (const page of this.pages.splice(0).concat(this.retired.splice(0))) page.texture.release();
  }

  /** @param from How many pixels of the picture are in earlier slices. */
  private bake(font: Font, cluster: string, stroke: number, blur: number, from = 0): Glyph {
    const advance = this.measure(cssFont(font), cluster);
    // Room for overhangs and accents, and more where marks may stack. The empty margin is cropped afterwards.
    const margin = Math.ceil(font.size * (cluster.length > 1 ? 0.6 : 0.3) + stroke + blur);
    const remaining = Math.ceil(advance) + 2 * margin - from;
    const width = Math.min(PAGE - 2, remaining);
    const height = Math.min(PAGE - 2, Math.ceil(font.size) + 2 * margin);
    const middle = height >> 1;
    const next = from + width - OVERLAP;
    const rest =
      width < remaining && next < MOST_SLICES * PAGE
        ? this.bake(font, cluster, stroke, blur, next)
        : undefined;
    const box = { font: cssFont(font), width, height };
    const { data } = this.canvas.draw(box, cluster, margin - from, stroke, blur);

    let [left, top, right, bottom] = [width, height, 0, 0];
    for (let i = 0; i < width * height; i++) {
      if (data[i * 4 + 3] === 0) continue;
      left = Math.min(left, i % width);
      right = Math.max(right, (i % width) + 1);
      top = Math.min(top, Math.floor(i / width));
      bottom = Math.floor(i / width) + 1;
    }
    if (right === 0) return { region: null, x: 0, y: 0, width: 0, height: 0, advance, rest };
    const region = this.allot(right - left + 2, bottom - top + 2);
    const page = this.pages[this.pages.length - 1];
    for (let row = top; row < bottom; row++) {
      const line = data.subarray((row * width + left) * 4, (row * width + right) * 4);
      page.data.set(line, ((region.y + 1 + row - top) * PAGE + region.x + 1) * 4);
    }
    if (!this.pages.some((each) => each.dirty)) this.assets.afterDrawing.push(this.upload);
    page.dirty = true;
    return {
      region,
      x: from + left - 1 - margin,
      y: top - 1 - middle + font.size * 0.6,
      width: region.width,
      height: region.height,
      advance,
      rest,
    };
  }

  /** Finds room on the last page, row by row. */
  private allot(width: number, height: number): Region {
    if (this.x + width > PAGE) [this.x, this.y, this.shelf] = [0, this.y + this.shelf, 0];
    if (this.pages.length === 0 || this.y + height > PAGE) {
      // Clear pixels are white, so that filtering does not darken the edges where alpha is straight.
      const pixels = {
        width: PAGE,
        height: PAGE,
        data: new Uint8Array(PAGE * PAGE * 4).map((_, i) => (i % 4 < 3 ? 255 : 0)),
      };
      const texture = this.host.createTexture(pixels);
      this.pages.push({ ...pixels, texture, picture: new Picture(texture), dirty: false });
      this.x = this.y = this.shelf = 0;
    }
    const region = this.pages[this.pages.length - 1].picture.cut({ x: this.x, y: this.y, width, height });
    this.x += width;
    this.shelf = Math.max(this.shelf, height);
    return region;
  }

  private readonly upload = (): void => {
    for (const page of this.pages) {
      if (page.dirty) page.texture.write(page);
      page.dirty = false;
    }
    if (this.retired.length > 0) {
      // This drawing baked just what is in use, so the limit is set well above that.
      this.mostPages = Math.max(USUAL_PAGES, this.pages.length * 2);
      for (const page of this.retired.splice(0)) page.texture.release();
    } else if (this.pages.length > this.mostPages) {
      this.retired = this.pages.splice(0);
      this.fonts.clear();
      this.generation++;
      this.assets.version++;
    }
  };
}

function remember<T>(cache: Map<string, T>, key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

class TextKitHandle extends AssetHandle {
  readonly kind = 'glyph atlas';

  $load(host: Host, assets: AssetManager): TextKit {
    return new TextKit(host, assets);
  }
}

/** @internal As an asset, the kit comes with the first text and goes with the last. */
export const TEXT_KIT: AssetHandle = new TextKitHandle('keel:text');
