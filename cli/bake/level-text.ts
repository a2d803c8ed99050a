/** Writes a level with a line for each entity, so that a change to it can be reviewed. */
import type { Level, LevelEntity } from '../../core/authoring/level';

const STAMP = '// Written by "keel-ecs bake". Do not edit.';

/** Whether a file is one that a bake may replace. */
export const isLevelText = (text: string): boolean =>
  text.replace(/^\uFEFF/, '').startsWith(STAMP) || /^\uFEFF?\{\s*"format":\s*"keel-level"/.test(text);

export function levelText({ entities, prefabs, ...head }: Level, asModule: boolean): string {
  const block = (open: string, lines: string[], close: string, indent: string): string =>
    lines.length === 0
      ? open + close
      : `${open}\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}${close}`;
  const list = (all: LevelEntity[], indent: string): string =>
    block(
      '[',
      all.map((each) => JSON.stringify(each)),
      ']',
      indent,
    );
  const json = block(
    '{',
    [
      ...Object.entries(head).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`),
      `"entities": ${list(entities, '  ')}`,
      `"prefabs": ${block(
        '{',
        Object.entries(prefabs).map(([key, all]) => `${JSON.stringify(key)}: ${list(all!, '    ')}`),
        '}',
        '  ',
      )}`,
    ],
    '}',
    '',
  );
  if (!asModule) return `${json}\n`;
  // In a script, this key would set a prototype, and those two characters would end a line.
  const code = json
    .replace(/([{,]\s*)"__proto__":/g, '$1["__proto__"]:')
    .replace(/[\u2028\u2029]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
  return `${STAMP}\nimport type { Level } from 'keel-ecs/authoring';\n\nconst level: Level = ${code};\n\nexport default level;\n`;
}
