/**
 * Estimates the memory that loading a save takes, so that no save can exhaust a heap of 512 MB. Its length says little:
 * three characters make an object. The costs are in bytes, measured on V8 and rounded up.
 */
const LIMIT = 400e6;
const { imul } = Math;
/** Each is held twice for a time: as parsed, and as read. A shape is a run of keys that no object began with before. */
const COSTS = { container: 130, item: 24, character: 2, shape: 400 };

export const ENTITY_COST = 400;

/** Some built-in classes are much larger than their saved form, and the more so since version 2 leaves defaults out. */
export function costOf(name: string, version: number): number {
  if (/^keel:(Part|Text$|UI)/.test(name)) return 5500;
  return version > 1 && /^keel:.*(Sprite|Transform|Collider)$/.test(name) ? 1300 : 300;
}

/** @internal */
export class Budget {
  private left: number;

  constructor(unlimited: boolean) {
    this.left = unlimited ? Infinity : LIMIT;
  }

  spend(bytes: number): void {
    if ((this.left -= bytes) >= 0) return;
    throw new RangeError(
      'it holds so many entities and values that it would take over 400 MB; if you trust it and have the memory, pass { unlimited: true }',
    );
  }

  /** Pays for a JSON text before it is parsed. */
  spendOnText(text: string): void {
    this.spend(text.length * COSTS.character);
    // Even at its worst, a short text is not worth a look.
    if (text.length * COSTS.container < this.left / 4) return;
    const shapes = new Set<number>();
    const open: number[] = [];
    for (let i = 0, shape = 0, key = 0; i < text.length; i++) {
      const character = text[i];
      if (character === '"') {
        for (key = 0, i++; i < text.length && text[i] !== '"'; i += text[i] === '\\' ? 2 : 1)
          key = imul(key + text.charCodeAt(i), 0x9e3779b1);
      } else if (character === ':') {
        shape = imul(shape + 1, 0x85ebca6b) ^ key;
        if (shapes.size < shapes.add(shape).size) this.spend(COSTS.shape);
      } else if (character === '{' || character === '[') {
        this.spend(COSTS.container);
        open.push(shape);
        shape = 0;
      } else if (character === '}' || character === ']') shape = open.pop() ?? 0;
      else if (character === ',') this.spend(COSTS.item);
    }
  }
}
