// Clients that walk in circles and send as the plugin does at 60 frames a second: node bots.mjs PORT ROOMS PLAYERS.
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Writer } from '../../dist/esm/core/network/protocol/bytes.mjs';
import {
  encodeJoin,
  encodeReceipt,
  writeInput,
} from '../../dist/esm/core/network/protocol/client-messages.mjs';
import { decodeServerMessage } from '../../dist/esm/core/network/protocol/server-messages.mjs';

const PROBE = 6;

const [port, rooms, players] = process.argv.slice(2).map(Number);
const batch = new Writer();
process.on('disconnect', () => process.exit());

for (let i = 0; i < rooms * players; i++) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  await once(socket, 'open');
  socket.send(
    encodeJoin({
      name: `bot ${i}`,
      roomId: `room ${Math.floor(i / players)}`,
      auth: '',
      token: '',
      version: '',
      options: '',
    }),
  );
  socket.on(
    'message',
    (data) => data[0] === PROBE && socket.send(encodeReceipt(decodeServerMessage(data).number, 0)),
  );
  await once(socket, 'message');
  let last = performance.now();
  setInterval(() => {
    const now = performance.now();
    const input = {
      moveDir: { x: Math.cos(i + now / 1000), y: Math.sin(i + now / 1000) },
      actions: [],
      dt: Math.min(0.25, (now - last) / 2000),
    };
    last = now;
    writeInput(batch.reset(), input);
    writeInput(batch, input);
    socket.send(batch.copy());
  }, 33);
}
process.send('joined');
