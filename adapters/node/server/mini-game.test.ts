import { setTimeout as sleep } from 'node:timers/promises';
import { miniGameSocket } from 'keel-ecs/network';
import { WebSocket } from 'ws';
import { encodeBase64 } from '../../../core/base/text-codec';
import { join, serve, until } from './sockets.test-kit';

const PLATFORMS = {
  'takes buffers, and sends a string as text': { buffers: true, base64: false },
  'takes only base64': { buffers: false, base64: true },
  'takes both': { buffers: true, base64: true },
};

test.each(Object.keys(PLATFORMS))(
  'a platform that %s plays, also when authenticate is slow',
  async (name) => {
    const { buffers, base64 } = PLATFORMS[name];
    const connectSocket = jest.fn(({ url }) => {
      const socket = new WebSocket(url);
      return {
        send({ data, isBuffer }) {
          if (typeof data === 'string') socket.send(base64 && isBuffer ? Buffer.from(data, 'base64') : data);
          else if (buffers) socket.send(data);
        },
        close: () => socket.close(),
        onOpen: (listener) => socket.on('open', listener),
        onClose: (listener) => socket.on('close', () => listener({})),
        onError: (listener) => socket.on('error', listener),
        onMessage: (listener) =>
          socket.on('message', (data) =>
            listener({ data: buffers ? new Uint8Array(data).buffer : data.toString('base64') }),
          ),
      };
    });
    const server = await serve({ authenticate: () => sleep(1200, true) });
    const { log } = await join(server, 'a', { socket: miniGameSocket({ connectSocket }) });
    await until(() => server.rooms[0].players[0].roundTripTime > 0);
    expect([log, connectSocket.mock.calls[0][0].tcpNoDelay]).toEqual([['connected'], true]);
  },
);

test('base64 is written as Node writes it', () => {
  for (let length = 0; length < 8; length++) {
    const bytes = Buffer.from(Array.from({ length }, (_, i) => 255 - 37 * i));
    expect(encodeBase64(bytes)).toBe(bytes.toString('base64'));
  }
});
