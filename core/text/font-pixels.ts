/** What the pixels of a bitmap font's page show. Tools fill in a file's channel fields too loosely to go by them alone. */
import type { PageFacts } from '../formats/bitmap-font';
import type { HostTexture, Pixels } from '../render/host';

/** How far a value may be from black, white or grey, for pages that went through a lossy format. */
const NOISE = 12;
/** What a channel holds, in BMFont's numbers. */
const [GLYPH, GLYPH_AND_OUTLINE, ZERO] = [0, 2, 3];
/** The edge of an ordinary glyph changes by more than this from one pixel to the next. */
const STEEP = 72;
/** About so many pixels of a page are enough to tell a distance field. */
const SAMPLED = 2 ** 18;

/** @internal The part of an image's pixels that is a texture's frame, upright. */
export function pixelsOfFrame(whole: Pixels, { image, frame }: HostTexture): Pixels {
  const [width, height] = [Math.round(frame.width), Math.round(frame.height)];
  if (!frame.rotated && width === whole.width && height === whole.height && width === image.width)
    return whole;
  const scale = whole.width / image.width;
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = Math.floor((frame.x + (frame.rotated ? height - 1 - y : x) + 0.5) * scale);
      const row = Math.floor((frame.y + (frame.rotated ? x : y) + 0.5) * scale);
      const from = (row * whole.width + column) * 4;
      for (let k = 0; k < 4; k++) data[to++] = whole.data[from + k];
    }
  }
  return { width, height, data };
}

/** @internal */
export function isOpaque({ data }: Pixels): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] < 255) return false;
  return true;
}

/** Which of red, green and blue holds the glyphs, or -1 if the page is a picture in colour. */
function inkChannel({ data }: Pixels, { colors }: PageFacts): number {
  const isGrey = (i: number): boolean =>
    Math.abs(data[i] - data[i + 1]) <= NOISE && Math.abs(data[i + 2] - data[i + 1]) <= NOISE;
  let at = 0;
  while (at < data.length && isGrey(at)) at += 4;
  if (at === data.length) return 1;
  return colors.some((holds) => holds >= ZERO) ? colors.indexOf(GLYPH) : -1;
}

/** The value behind the glyphs: 0, 255, or null if it is neither, so that the glyphs are tiles. */
function backgroundOf({ width, height, data }: Pixels, channel: number): number | null {
  let [dark, light] = [0, 0];
  for (let i = channel; i < data.length; i += 4) {
    if (data[i] <= NOISE) dark++;
    else if (data[i] >= 255 - NOISE) light++;
  }
  // Bold glyphs can cover most of a page, but not of its rim.
  let lightRim = 0;
  const count = (x: number, y: number): void =>
    void (lightRim += Number(data[(y * width + x) * 4 + channel] >= 255 - NOISE));
  for (let x = 0; x < width; x++) [0, height - 1].forEach((y) => count(x, y));
  for (let y = 0; y < height; y++) [0, width - 1].forEach((x) => count(x, y));
  if (light > dark && lightRim >= 1.8 * (width + height)) return light < width * height ? 255 : null;
  return dark >= (width * height) / 8 ? 0 : null;
}

/** @internal White glyphs on nothing from an opaque page, or null if it is not one of glyphs on black or white. */
export function withAlpha(page: Pixels, facts: PageFacts): Pixels | null {
  const channel = inkChannel(page, facts);
  const background = channel < 0 ? null : backgroundOf(page, channel);
  if (background === null) return null;
  // BMFont puts the outline in the lower half of the values, and the glyph over it in the upper half.
  const holds = facts.alpha < ZERO ? facts.alpha : facts.colors[channel];
  const isOutlined = facts.outline > 0 && holds === GLYPH_AND_OUTLINE;
  const data = new Uint8ClampedArray(page.data.length).fill(255);
  for (let i = 0; i < data.length; i += 4) {
    const ink = page.data[i + channel] ^ background;
    data[i + 3] = isOutlined ? 2 * ink : ink;
    if (isOutlined) data[i] = data[i + 1] = data[i + 2] = 2 * ink - 255;
  }
  return { width: page.width, height: page.height, data };
}

/** @internal Whether the page has slopes where glyphs have edges. Hiero and others do not mark such a font. */
export function looksLikeDistanceField({ width, height, data }: Pixels): boolean {
  let [gentle, steep, peak] = [0, 0, 0];
  for (let y = 0; y < height; y += Math.ceil((width * height) / SAMPLED)) {
    for (let i = y * width * 4, end = i + (width - 1) * 4; i < end; i += 4) {
      const here = data[i + 3];
      const next = data[i + 7];
      // A sharp glyph on a glow of another colour has its edge in the colours.
      const inColor = here > 127 && next > 127 ? Math.abs(data[i + 1] - data[i + 5]) : 0;
      if (Math.abs(here - next) > STEEP || inColor > STEEP) steep++;
      else if (here !== next) gentle++;
      if (here > peak) peak = here;
    }
  }
  return peak > 127 && gentle > 200 * (steep + 1);
}
