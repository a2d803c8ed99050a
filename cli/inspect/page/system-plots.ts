import type { SystemDebugData } from '../../../core/debug/debug-data';
import { byId, pair } from './dom';

const [WIDTH, HEIGHT] = [150, 18];
/** The milliseconds of each system in the latest frames, by its place and name. */
let histories = new Map<string, number[]>();

export function recordSystems(systems: SystemDebugData[]): void {
  histories = new Map(
    systems.map(({ name, time }, i) => [
      `${i} ${name}`,
      [...(histories.get(`${i} ${name}`) ?? []).slice(1 - WIDTH), time * 1000],
    ]),
  );
}

/** All plots share one scale, so that they can be compared. */
export function drawSystems(systems: SystemDebugData[]): void {
  const all = Array.from(histories.values());
  const top = Math.max(0.1, ...all.map((times) => Math.max(...times)));
  const rows = systems.map(({ name, enabled, entityCount }, i) => {
    const times = all[i];
    const canvas = Object.assign(document.createElement('canvas'), {
      width: WIDTH,
      height: HEIGHT,
      title: `Up to ${top.toFixed(2)} ms`,
    });
    const context = Object.assign(canvas.getContext('2d')!, { fillStyle: '#4cc9f0' });
    times.forEach((time, x) =>
      context.fillRect(WIDTH - times.length + x, HEIGHT, 1, -1 - (time / top) * (HEIGHT - 1)),
    );
    const mean = times.reduce((sum, time) => sum + time) / times.length;
    return pair(
      `${name}${entityCount === null ? '' : ` (${entityCount})`}`,
      canvas,
      enabled ? mean.toFixed(2) : 'off',
    );
  });
  byId('systems').replaceChildren(...rows);
}
