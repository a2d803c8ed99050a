import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { webSocket } from 'keel-ecs/network';
import { GameServer } from 'keel-ecs/server';
import { WebSocket } from 'ws';
import { encodeJoin } from '../../../core/network/protocol/client-messages';
import { decodeServerMessage } from '../../../core/network/protocol/server-messages';
import { makeClient } from './server.test-kit';

export const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  jest.restoreAllMocks();
});

export const urlOf = ({ port }) => `ws://127.0.0.1:${port}`;
export const joinOf = (fields = {}) =>
  encodeJoin({ name: 'raw', roomId: '', auth: '', token: '', version: '', options: '', ...fields });
export const JOIN_1 = Buffer.from('0101' + '03726177' + '000000', 'hex');

export async function until(condition) {
  for (const end = Date.now() + 30_000; !condition(); await sleep(5))
    if (Date.now() > end) throw new Error(`Never true: ${condition}`);
}

export async function serve(config = {}) {
  const server = new GameServer({ port: 0, ...config });
  cleanUps.push(() => server.stop());
  await server.start();
  return server;
}

export async function join(server, roomId = undefined, { options, ...config } = {}) {
  const client = makeClient({ socket: webSocket(WebSocket), ...config });
  cleanUps.push(() => client.engine.destroy());
  return {
    ...client,
    joined: await client.plugin.connect(server.url ?? urlOf(server), 'Ada', roomId, options),
  };
}

/** A bare socket. `closed` gives the close code, the reason and the last message. */
export async function raw(server, options = {}) {
  const socket = new WebSocket(urlOf(server), options);
  const messages = [];
  socket.on('message', (data) => data[0] === 6 || messages.push(decodeServerMessage(data)));
  const closed = new Promise((resolve) =>
    socket.on('close', (code, reason) => resolve([code, `${reason}`, messages.at(-1)?.message])),
  );
  cleanUps.push(() => socket.terminate());
  await once(socket, 'open');
  return { socket, messages, closed };
}
