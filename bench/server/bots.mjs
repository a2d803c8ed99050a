// Clients that walk in circles and send as the plugin does at 60 frames a second: node bots.mjs PORT ROOMS PLAYERS.
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Writer } from '../../dist/esm/core/network/protocol/bytes.mjs';
import { encodeJoin, writeInput } from '../../dist/esm/core/network/protocol/client-messages.mjs';

const [port, rooms, players] = process.argv.slice(2).map(Number);
const batch = new Writer();
process.on('disconnect', () => process.exit());

for (let i = 0; i < rooms * players; i++) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  await once(socket, 'open');
  socket.send(
    encodeJoin({ name: `bot ${i}`, roomId: `room ${Math.floor(i / players)}`, auth: '', token: '' }),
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
