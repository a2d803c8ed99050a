import { createServer, type IncomingMessage } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { WebSocketServer } from 'ws';
import { ownFile } from '../own-package';
import { Relay } from './relay';

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/page.js', ['page.js', 'text/javascript']],
  ['/page.css', ['page.css', 'text/css']],
]);
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'";

/** Serves the page, and takes games' streams on the same port. Returns the address that it listens on. */
export function startInspector(host: string, port: number): Promise<string> {
  const relay = new Relay();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 ** 25 });

  /** Any other name could be another site's, pointed at this machine. */
  function isOwnName({ headers }: IncomingMessage): boolean {
    const name = (headers.host ?? '').replace(/:\d+$/, '').replace(/^\[|]$/g, '');
    return name === 'localhost' || name === host || isIP(name) > 0;
  }

  const server = createServer((request, response) => {
    const file = FILES.get((request.url ?? '').split('?')[0]);
    if (!isOwnName(request) || !file) return void response.writeHead(file ? 403 : 404).end();
    const headers = {
      'content-type': `${file[1]}; charset=utf-8`,
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
    };
    response.writeHead(200, headers).end(ownFile(`page/${file[0]}`));
  });
  server.maxConnections = 64;
  server.on('upgrade', (request, stream, head) => {
    // A game may be on any page, since it is told nothing but which ids to watch.
    const isViewer = request.url === '/view';
    if (isViewer && !(isOwnName(request) && request.headers.origin === `http://${request.headers.host}`)) {
      stream.on('error', () => stream.destroy());
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      if (isViewer) relay.addViewer(socket);
      else relay.addGame(socket);
    });
  });

  return new Promise((resolve, reject) => {
    server.on('error', (error) =>
      reject(new Error(`Cannot listen on ${host}:${port} (${error.message}). Try another --port.`)),
    );
    server.listen(port, host, () =>
      resolve(`${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`),
    );
  });
}
