// A server under load, and its snapshots beside @colyseus/schema: node --expose-gc bench/server/run.mjs [--json].
import { figure, machine, table } from '../report.mjs';
import { measureEncoding } from './encoding.mjs';
import { measureInterest } from './interest.mjs';
import { measureLoad } from './load.mjs';

const encoding = measureEncoding();
const interest = await measureInterest();
const load = await measureLoad({ rooms: 50, players: 16, tickRate: 20, seconds: 30 });

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), load, interest, encoding }, null, 2));
} else {
  console.log(
    `${machine()}\n\n${load.players} players in ${load.rooms} rooms, who moved ${figure(load.pixelsPerSecond)} pixels a second\n`,
  );
  console.log(
    table(
      ['ms', 'median', 'p99', 'max'],
      Object.entries(load.times).map(([name, times]) => [name, ...Object.values(times)]),
    ),
  );
  console.log(`Heap after collection, in MB: ${load.heapMb.map(figure).join(', ')}`);
  console.log(
    `Each client gets ${figure(load.bytesPerClientSecond)} bytes a second. Ticks missed: ${load.missedTicks}\n`,
  );
  console.log(
    table(
      ['2,000 entities, 40 players', 'share seen', 'kB/s a client', 'tick, median ms', 'p99', 'max'],
      Object.entries(interest).map(([name, figures]) => [name, ...Object.values(figures)]),
    ),
  );
  console.log(
    table(
      ['', 'bytes a moving entity', 'µs a snapshot'],
      encoding.map(({ name, bytes, micros }) => [name, bytes, micros]),
    ),
  );
}
