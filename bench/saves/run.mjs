// Saves beside esengine's, and what recording adds to a frame: node bench/saves/run.mjs [--json].
import { ENGINES, measureOn } from '../engines.mjs';
import { machine, median, table } from '../report.mjs';

const results = {};
for (const engine of ENGINES) {
  results[engine] = {};
  for (const name of [2000, 20_000, 'esengine', 'recording']) {
    const rounds = measureOn(engine, 3, new URL('measure.mjs', import.meta.url), name);
    const figures = Object.keys(rounds[0]).map((key) => [key, median(rounds.map((round) => round[key]))]);
    results[engine][name] = Object.fromEntries(figures);
  }
}

const ROWS = {
  'Bytes an entity: Keel': (all) => all[2000].bytes,
  'Bytes an entity: esengine': (all) => all.esengine.bytes,
  'Saving 2,000, ms: Keel': (all) => all[2000].saveMs,
  'Saving 2,000, ms: esengine': (all) => all.esengine.saveMs,
  'Loading 2,000 over as many, ms: Keel': (all) => all[2000].loadMs,
  'Loading 2,000 over as many, ms: esengine': (all) => all.esengine.loadMs,
  'Loading 20,000 ÷ 2,000': (all) => all[20_000].loadMs / all[2000].loadMs,
  'An exact save of the survivor, ms': (all) => all.recording.exactMs,
  'Recording, ms a frame': (all) => all.recording.addedMs,
  "The same, % of the survivor's frame": ({ recording }) => (100 * recording.addedMs) / recording.frameMs,
};
const rows = Object.entries(ROWS).map(([label, of]) => [
  label,
  ...ENGINES.map((engine) => of(results[engine])),
]);
if (process.argv.includes('--json')) console.log(JSON.stringify({ machine: machine(), results }));
else console.log(`${machine()}\n\n${table(['', 'No JIT', 'V8'], rows)}`);
