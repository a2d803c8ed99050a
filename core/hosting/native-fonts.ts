import type { TextContext } from '../render/host';

/**
 * A family as the engines' native canvases can read it: one plain name. They take a list or a quoted name for no font
 * at all, and on Apple's platforms then lose the size too.
 */
export function plainFamily(family: string): string {
  // This is how Creator names a font file that has a space in its name.
  if (/_LABEL"$/.test(family)) return family;
  const names = family.split(',').map((name) => name.trim().replace(/^(["'])(.*)\1$/, '$2'));
  return names.find((name) => /^[\w -]+$/.test(name)) ?? 'sans-serif';
}

/** Has a context take each `font` with a plain family. */
export function withPlainFonts(context: TextContext): TextContext {
  const inherited = Object.getPrototypeOf(context) as object;
  return Object.defineProperty(context, 'font', {
    get: () => Reflect.get(inherited, 'font', context),
    set(font: string) {
      const plain = font.replace(/px (.*)/, (_, family: string) => `px ${plainFamily(family)}`);
      Reflect.set(inherited, 'font', plain, context);
    },
  });
}
