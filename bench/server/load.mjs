import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { NetworkTransform } from 'keel-ecs/network';
import { GameServer } from 'keel-ecs/server';

const WARM_UP = 5;
const SAMPLES = 3;

export function spread(values) {
  const sorted = Float64Array.from(values).sort();
  const at = (share) => sorted[Math.ceil(sorted.length * share) - 1];
  return { median: at(0.5), p99: at(0.99), max: at(1) };
}

/** Runs a real server here, and its clients over real sockets in another process. */
export async function measureLoad({ rooms, players, tickRate, seconds }) {
  const server = new GameServer({ port: 0, roomConfig: { maxPlayers: players, tickRate } });
  await server.start();
  const bots = fork(new URL('bots.mjs', import.meta.url), [server.port, rooms, players]);
  await Promise.race([
    once(bots, 'message'),
    once(bots, 'exit').then(() => Promise.reject(new Error('The bots failed.'))),
  ]);
  await sleep(WARM_UP * 1000);

  // Made beforehand, so that they do not count as growth of the heap.
  const room = rooms * tickRate * (seconds + 10);
  const [starts, ends] = [new Float64Array(room), new Float64Array(room)];
  let ticks = 0;
  for (const each of server.rooms) {
    const tick = each.$tick.bind(each);
    each.$tick = () => {
      starts[ticks] = performance.now();
      tick();
      ends[ticks++] = performance.now();
    };
  }
  const positions = () =>
    server.rooms.flatMap((each) =>
      each.players.map(({ entity }) => ({
        ...entity.get(NetworkTransform).position,
        time: each.world.time.totalTime,
      })),
    );
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const heapMb = [heap()];
  const [begun, bytes] = [performance.now(), server.getStats().bytesSent];
  for (let i = 0; i < SAMPLES; i++) {
    await sleep((seconds / SAMPLES) * 1000);
    heapMb.push(heap());
  }
  const [elapsed, count, stats] = [(performance.now() - begun) / 1000, ticks, server.getStats()];
  const before = positions();
  await sleep(200);
  const moves = positions().map(
    ({ x, y, time }, i) => Math.hypot(x - before[i].x, y - before[i].y) / (time - before[i].time),
  );
  bots.kill();
  await server.stop();
  if (stats.connections !== rooms * players) throw new Error(`Only ${stats.connections} clients stayed.`);

  const durations = Array.from(ends.subarray(0, count), (end, i) => end - starts[i]);
  const rounds = Array.from({ length: Math.floor(count / rooms) }, (_, i) =>
    durations.slice(i * rooms, (i + 1) * rooms).reduce((a, b) => a + b),
  );
  return {
    rooms: stats.rooms,
    players: stats.players,
    pixelsPerSecond: spread(moves).median,
    times: { "one room's tick": spread(durations), 'a tick of every room': spread(rounds) },
    missedTicks: Math.max(0, Math.floor(elapsed * tickRate) * rooms - count),
    heapMb,
    bytesPerClientSecond: (stats.bytesSent - bytes) / elapsed / stats.players,
  };
}
