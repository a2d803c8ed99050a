/** Loads the pages of a bitmap font, gives alpha to those without, and warns of those that will be drawn wrongly. */
import { createLogger } from '../base/logger';
import type { BitmapFontFile } from '../formats/bitmap-font';
import { Picture } from '../render/assets/picture';
import type { Host, HostTexture, Pixels } from '../render/host';
import { isOpaque, looksLikeDistanceField, pixelsOfFrame, withAlpha } from './font-pixels';

/** A larger image is drawn as it is, since a copy of it would take more than 64 MiB. */
const MAX_READ = 4096 * 4096;
const PLAIN = 'Export it as a plain bitmap font, with the glyphs in the alpha channel.';
const NO_SHADER = `Keel has no shader for that, so its glyphs are blurred or boxed. ${PLAIN}`;
const NAMED_AS_FIELD = /(^|[^a-z])(m|mt|p)?sdf([^a-z][^/]*)?$/i;

type Warn = (problem: string, advice: string) => void;

/** Loads every page, or none. */
function loadTextures(host: Host, keys: string[]): Promise<HostTexture[]> {
  const failures: unknown[] = [];
  const load = (key: string): Promise<HostTexture | null> =>
    host.loadTexture(key).catch((error: unknown) => (failures.push(error), null));
  return Promise.all(keys.map(load)).then((pages) => {
    if (failures.length === 0) return pages as HostTexture[];
    for (const page of pages) page?.release();
    throw failures[0];
  });
}

/** Null if the host cannot tell, which never keeps a font from loading. */
function readPixels(texture: HostTexture): Promise<Pixels | null> {
  const { width, height } = texture.image;
  return Promise.resolve()
    .then(() => (width * height <= MAX_READ ? texture.read?.() : null))
    .then((whole) => (whole ? pixelsOfFrame(whole, texture) : null))
    .catch(() => null);
}

function checkSize(
  { font, facts }: BitmapFontFile,
  index: number,
  page: HostTexture,
  key: string,
  warn: Warn,
): void {
  const [width, height] = [Math.round(page.frame.sourceWidth), Math.round(page.frame.sourceHeight)];
  const actual = `has a page "${key}" of ${width} × ${height} pixels`;
  const advice = 'Use the page that was exported with it, at its own size.';
  if (facts.width > 0 && facts.height > 0 && (facts.width !== width || facts.height !== height))
    return warn(`${actual}, but declares ${facts.width} × ${facts.height}`, advice);
  // Creator's importer drops the declared size. Tools let a glyph's padding hang a little over the edge.
  const outside = font.chars.find(
    (char) =>
      char.page === index &&
      char.width * char.height > 0 &&
      (char.x + char.width / 2 > width || char.y + char.height / 2 > height),
  );
  if (outside) warn(`${actual}, and the glyph with id ${outside.id} lies outside it`, advice);
}

/** The pixels to draw in place of a page's own, if any. */
function mend(
  { facts }: BitmapFontFile,
  page: HostTexture,
  pixels: Pixels | null,
  key: string,
  warn: Warn,
): Pixels | null {
  if (facts.packed) return null;
  const { frame } = page;
  const isTrimmed = frame.width < frame.sourceWidth || frame.height < frame.sourceHeight;
  const isSolid = pixels !== null && !isTrimmed && isOpaque(pixels);
  const mended = isSolid ? withAlpha(pixels, facts) : null;
  if (facts.distanceField) return mended;
  const shown = mended ?? (isSolid ? null : pixels);
  if (NAMED_AS_FIELD.test(key) || (shown && looksLikeDistanceField(shown)))
    warn('looks like a distance-field font', NO_SHADER);
  else if (isSolid && !mended) {
    const advice = `Its glyphs are drawn as boxes, as are those of a multi-channel distance-field font. ${PLAIN}`;
    warn(`has a page "${key}" with no alpha that is not grey on black or white`, advice);
  } else if (pixels === null && facts.alpha > 2) {
    const advice = `If its glyphs are drawn as boxes, export it with the glyphs in the alpha channel.`;
    warn(`declares no alpha in its page "${key}", which this host cannot read to add one`, advice);
  }
  return mended;
}

/** @internal Loads the pages at `keys` for the font at `name`. If one fails, none is held. */
export function loadFontPages(
  host: Host,
  name: string,
  file: BitmapFontFile,
  keys: string[],
): Promise<Picture[]> {
  const given = new Set<string>();
  // Pages are alike, so the first one with a problem speaks for the rest.
  const warn: Warn = (problem, advice) => {
    if (!given.has(advice)) createLogger('Keel').warn(`The bitmap font "${name}" ${problem}. ${advice}`);
    given.add(advice);
  };
  if (file.facts.distanceField) warn('is a distance-field font', NO_SHADER);
  if (file.facts.packed)
    warn('packs other glyphs into each colour channel, so they are drawn over each other', PLAIN);
  return loadTextures(host, keys).then((pages) => {
    const prepare = (page: HostTexture, i: number): Promise<void> =>
      readPixels(page).then((pixels) => {
        checkSize(file, i, page, keys[i], warn);
        const mended = mend(file, page, pixels, keys[i], warn);
        if (mended === null) return;
        pages[i] = host.createTexture(mended);
        page.release();
      });
    // In turn, so that only one page is being copied at a time.
    return pages
      .reduce((before, page, i) => before.then(() => prepare(page, i)), Promise.resolve())
      .then(
        () => pages.map((page) => new Picture(page)),
        (error: unknown) => (pages.forEach((page) => page.release()), Promise.reject(error)),
      );
  });
}
