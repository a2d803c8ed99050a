/**
 * Writes one case as a program for one library. Each type and each system gets source text of its own, as in a game:
 * systems made in a loop would share their call sites, and be optimised in a way that no real ones are.
 */

/** The fields that a system's code uses, as `[type, field]`. */
export function fieldsUsed(code) {
  return Array.from(new Set(code.match(/\b[A-Z]\w*\.\w+/g)), (use) => use.split('.'));
}

/** A system's code, with each `Type.field` as the library says it. */
export const translate = (code, spell) => code.replace(/\b([A-Z]\w*)\.(\w+)/g, (_, ...use) => spell(...use));

export const lines = (items, line) => items.map(line).join('\n');

/** The source of a module that exports `frame()` and `checksum()`; or null if the library cannot run the case. */
export function programFor(library, game) {
  if (library.runs?.(game) === false) return null;
  const types = Object.entries(game.components);
  const valuesOf = (type) =>
    Object.fromEntries(game.components[type].map((field, at) => [field, `(i % 8) + ${at + 0.5}`]));
  const systems = game.systems.map(({ over, code }, index) => ({
    name: `System${index}`,
    over,
    changes: typeof code === 'function',
    code: typeof code === 'function' ? '' : code,
    change: typeof code === 'function' ? code(library) : '',
  }));

  return `
${library.head(game)}
const COUNT = ${game.count}, MOST = ${game.most ?? game.count};
const DT = 1 / 64;
let frames = 0, cursor = 0, visits = 0;
${lines(types, ([type, fields]) => library.component(type, fields))}
${library.afterComponents ?? ''}
${lines(systems, (system) => library.system(system, game))}
${lines(game.kinds, (kind, index) => {
  const parts = kind.map((type) => [type, valuesOf(type)]);
  return `${library.kind?.(kind, index) ?? ''}
function make${index}(i) { ${library.make(parts, index)} return entity; }`;
})}
const makers = [${game.kinds.map((_, index) => `make${index}`)}];
const make = (i) => makers[${game.kindOf}](i);
${library.afterSystems ?? ''}
const ring = Array.from({ length: COUNT }, (_, i) => make(i));

export function frame() {
  ${game.frame?.(library) ?? ''}
  ${library.update(systems)}
  frames++;
}

export function checksum() {
  let sum = visits;
  for (let i = 0; i < COUNT; i++) {
    const entity = ring[i];
    ${lines(types, ([type, fields], at) => {
      const values = fields.map((field, k) => `${k + 1} * ${library.read('entity', type, field)}`);
      return `if (${library.has('entity', type)}) sum += ${1 + (at % 7)} * (1 + (i % 5)) * (1 + ${values.join(' + ')});`;
    })}
  }
  return sum;
}
`;
}
