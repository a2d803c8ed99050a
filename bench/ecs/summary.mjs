/** Turns times into the ratios that Keel is held to, and a report into tables. */
import { figure, table } from '../report.mjs';
import { LIBRARIES } from './libraries/index.mjs';

const WORKLOADS = ['move', 'churn', 'toggle'];
const RIVALS = ['bitecs', 'miniplex', 'koota'];
/** What counts as level, given the noise between two runs of one program. */
const LEVEL = 0.95;

/** A ratio whose runs were not all made is left out. The best rival is the best of those that load. */
export function ratiosOf(results) {
  const ratios = [];
  for (const [mode, cases] of Object.entries(results)) {
    const jit = mode === 'jit';
    for (const name of WORKLOADS.flatMap((workload) => [workload, `realistic ${workload}`])) {
      const ms = (library) => cases[name]?.[library]?.ms;
      const add = (what, value, target) => value > 0 && ratios.push({ mode, name, what, value, ...target });
      const [classes, packed] = [ms('Keel classes'), ms('Keel packed')];
      add('esengine ÷ classes', ms('esengine') / classes, { least: jit ? 40 : 8 });
      if (!name.endsWith('move')) add('bitecs ÷ classes', ms('bitecs') / classes, { least: 1 });
      const rivals = RIVALS.filter((rival) => !cases[name]?.[rival]?.failure);
      if (rivals.length > 0)
        add('best rival ÷ packed', Math.min(...rivals.map(ms)) / packed, { least: jit ? 1 : LEVEL });
      add('packed ÷ bare arrays', packed / ms('bare arrays'), { most: 1.5 });
    }
    for (const name of ['churn', 'entity cycle']) {
      for (const kind of ['packed', 'spawner']) {
        const value = cases[name]?.[`Keel ${kind}`]?.ms / cases[name]?.piecs?.ms;
        if (value > 0) ratios.push({ mode, name, what: `${kind} ÷ piecs`, value, most: 4 });
      }
    }
    for (const name of WORKLOADS) {
      for (const kind of ['classes', 'packed']) {
        const value = cases[`large ${name}`]?.[`Keel ${kind}`]?.ms / cases[name]?.[`Keel ${kind}`]?.ms;
        if (value > 0) ratios.push({ mode, name, what: `${kind}, 100,000 ÷ 10,000`, value, most: 15 });
      }
    }
  }
  return ratios.map((ratio) => ({
    ...ratio,
    met: ratio.value >= (ratio.least ?? 0) && ratio.value <= (ratio.most ?? Infinity),
  }));
}

export function toText({ machine, results, ratios, bytesPerEntity }) {
  const libraries = Object.keys(LIBRARIES);
  const parts = [`${machine}\n`];
  for (const [mode, cases] of Object.entries(results)) {
    const rows = Object.entries(cases).map(([name, row]) => [
      name,
      ...libraries.map((each) => row[each]?.ms),
    ]);
    parts.push(table([`ms a frame, ${mode}`, ...libraries], rows));
    const failures = Object.values(cases)
      .flatMap((row) => Object.entries(row))
      .filter(([, { failure }]) => failure);
    parts.push(
      ...new Set(failures.map(([library, { failure }]) => `${library} does not load: ${failure}\n`)),
    );
  }
  if (Object.keys(bytesPerEntity).length > 0)
    parts.push(
      table(['', ...libraries], [['bytes an entity', ...libraries.map((each) => bytesPerEntity[each])]]),
    );

  const rows = new Map();
  for (const { mode, name, what, value, least, most, met } of ratios) {
    const key = `${what}: ${name}`;
    const cell = `${figure(value)} (${least ? `≥ ${least}` : `≤ ${most}`})${met ? '' : ' MISSED'}`;
    rows.set(key, { ...rows.get(key), [mode]: cell });
  }
  const sorted = Array.from(rows, ([key, { jit, jitless }]) => [key, jit, jitless]).sort();
  if (sorted.length > 0) parts.push(table(['ratio (target)', 'jit', 'jitless'], sorted));
  return parts.join('\n');
}
