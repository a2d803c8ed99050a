import type { DebugFrame } from '../../../core/debug/debug-stream';
import { byId, fill, make, pair } from './dom';
import { EntityTree } from './entity-tree';
import { drawSystems, recordSystems } from './system-plots';

let socket: WebSocket;
/** The frame that has yet to be drawn. */
let waiting: DebugFrame | null = null;
const tree = new EntityTree((id) => socket.readyState === WebSocket.OPEN && socket.send(`${id}`));

const setStatus = (text: string): void => void (byId('status').textContent = text);
const format = (value: unknown): string =>
  JSON.stringify(value, (_, each: unknown) => (typeof each === 'number' ? +each.toFixed(3) : each));

function draw({
  fps,
  entityCount,
  counts,
  scenes = [],
  systems = [],
  errors = [],
  watched = [],
}: DebugFrame): void {
  const figures = Object.entries({ fps, entities: entityCount, ...counts }).filter(
    ([, value]) => value !== undefined,
  );
  byId('counts').textContent = figures
    .map(([name, value]) => `${Math.round(value!)} ${name.replace(/[A-Z]/g, ' $&').toLowerCase()}`)
    .join('  ·  ');
  fill(
    'scenes',
    scenes.map((scene) =>
      pair(
        `${scene.name}`,
        `${scene.world ?? ''}`,
        `${scene.entityCount} entities${scene.paused ? ', paused' : ''}`,
      ),
    ),
    'None',
  );
  fill(
    'errors',
    errors
      .map(({ frame, source, message }) => make('div', '', `Frame ${frame}, ${source}: ${message}`))
      .reverse(),
    'None',
  );
  const components = (watched.find(({ id }) => id === tree.selected)?.components ?? []).flatMap(
    ([name, fields]) => [
      make('h3', '', `${name}`),
      ...Object.entries(fields).map(([key, value]) => pair(key, format(value))),
    ],
  );
  fill(
    'components',
    components,
    tree.selected ? `Entity #${tree.selected} is gone, or has no component.` : 'Select an entity.',
  );
  drawSystems(systems);
}

function connect(): void {
  socket = Object.assign(new WebSocket(`ws://${location.host}/view`), { binaryType: 'arraybuffer' as const });
  socket.onopen = () => {
    setStatus('Waiting for a game');
    socket.send(`${tree.selected}`);
  };
  socket.onclose = () => {
    setStatus('keel-ecs inspect has stopped');
    setTimeout(connect, 1000);
  };
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    try {
      const frame = JSON.parse(new TextDecoder().decode(data)) as DebugFrame | null;
      if (frame === null) return setStatus('The game has gone. This is its last state.');
      recordSystems(frame.systems ?? []);
      if (frame.entities) tree.show(frame.entities);
      setStatus(`Live, at frame ${frame.frame}`);
      waiting = frame;
    } catch {
      setStatus('Something that is not a Keel game is connected.');
    }
  };
}

connect();
setInterval(() => {
  const frame = waiting;
  waiting = null;
  if (frame !== null) draw(frame);
}, 100);
