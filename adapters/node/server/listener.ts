import { createServer, type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { checkInteger, checkNumber, errorFrom, isThenable, messageOf, show } from '../../../core/base/check';
import { createLogger } from '../../../core/base/logger';
import type { Cause } from '../../../core/network/errors';
import { keyOf } from './addresses';
import type { Lobby } from './admission';
import type { Rules } from './client-rules';
import { Session } from './session';

/** A server of `node:http` or `node:https`. */
export interface HttpServer {
  address(): unknown;
  listenerCount(event: 'upgrade'): number;
}

/** Where a server listens, and who may connect. */
export interface ListenOptions {
  /** 0 takes any free port. It is needed unless there is a `server`. */
  port?: number;
  /** `127.0.0.1` by default, which only this machine can reach. */
  host?: string;
  /** A server of your own to attach to. It is yours to start and to close. */
  server?: HttpServer;
  /** The only path at which it answers; by default any. */
  path?: string;
  /** The web pages that may connect; by default all. A client that sends no origin is not a page, and may. */
  origins?: readonly string[] | ((origin: string) => boolean);
  /** 10,000 by default. */
  maxConnections?: number;
  /** Seconds between pings; 5 by default. A client that is silent from one to the next is dropped. */
  heartbeat?: number;
}

/** How long a socket gets to finish closing, in milliseconds. */
const CLOSE_TIME = 2000;
const REFUSALS: Record<number, string> = { 403: 'origin', 429: 'address-limit', 503: 'server-full' };
const logger = createLogger('Server');

/** @internal Accepts WebSockets, and gives each a `Session`. */
export class Listener {
  readonly traffic = { bytesSent: 0, bytesReceived: 0 };
  readonly sockets = new Map<WebSocket, { session: Session; heard: boolean; key: string }>();
  private readonly upgrader: WebSocketServer;
  private readonly maxConnections: number;
  private readonly heartbeat: number;
  private http: Server | null = null;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: ListenOptions,
    private readonly rules: Rules,
    private readonly lobby: Lobby,
    private readonly status: () => string,
  ) {
    if (!options.server) checkInteger('port', options.port, 0, 65535);
    if (typeof options.origins === 'string')
      throw new TypeError(`origins must be an array or a function, but is ${show(options.origins)}.`);
    this.maxConnections = checkInteger('maxConnections', options.maxConnections ?? 10_000, 1);
    this.heartbeat = checkNumber('heartbeat, in seconds,', options.heartbeat ?? 5, 0.01, 600);
    this.upgrader = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: rules.maxMessageBytes,
    });
  }

  get port(): number {
    return (this.http?.address() as AddressInfo | null | undefined)?.port ?? 0;
  }

  async open(): Promise<void> {
    this.http = (this.options.server as Server | undefined) ?? (await this.listen());
    this.http.on('upgrade', this.upgrade);
    this.timer = setInterval(() => this.beat(), this.heartbeat * 1000);
  }

  /** Settles when every socket has sent what it held and closed, or has been cut. */
  async close(code: Cause, message: string): Promise<void> {
    const { http } = this;
    if (http === null) return;
    http.off('upgrade', this.upgrade);
    clearInterval(this.timer);
    const closing = Array.from(this.sockets, ([socket, { session }]) => {
      session.refuse(code, message);
      return new Promise((resolve) => socket.once('close', resolve));
    });
    await Promise.all(closing);
    this.http = null;
    if (this.options.server) return;
    await new Promise((resolve) => http.close(resolve).closeAllConnections());
  }

  private listen(): Promise<Server> {
    const { port, host = '127.0.0.1' } = this.options;
    const time = Math.ceil(this.rules.joinTimeout * 1000);
    const http = createServer(
      { headersTimeout: time, requestTimeout: time, connectionsCheckingInterval: Math.min(time, 1000) },
      (request, response) => {
        const status = this.status();
        const { metrics } = this.rules;
        if (metrics && pathOf(request) === '/metrics') return metrics.handler(request, response);
        if (pathOf(request) !== '/health')
          return void response.writeHead(426, { connection: 'close' }).end('Connect with a WebSocket.');
        response
          .writeHead(status === 'running' ? 200 : 503, { 'content-type': 'application/json' })
          .end(JSON.stringify({ status }));
      },
    );
    // The spare ones let health checks in, and let a full server say so.
    http.maxConnections = this.maxConnections + 256;
    return new Promise((resolve, reject) => {
      http.on('error', (error) => {
        if (http.listening) logger.error('The listener failed:', error);
        else reject(errorFrom(error, `Cannot listen on ${host}:${port}: ${messageOf(error)}`));
      });
      http.listen(port, host, () => resolve(http));
    });
  }

  private readonly upgrade = (request: IncomingMessage, stream: Duplex, head: Buffer): void => {
    const { path } = this.options;
    const elsewhere = path !== undefined && pathOf(request) !== path;
    if (elsewhere && this.http!.listenerCount('upgrade') > 1) return;
    const address = this.rules.addresses.resolve(request.socket.remoteAddress ?? '', request.headers);
    const status = elsewhere ? 404 : this.allows(request.headers.origin) ? this.findSpace(address) : 403;
    if (status === 101)
      return this.upgrader.handleUpgrade(request, stream, head, (socket) =>
        this.accept(socket, request, address),
      );
    if (status !== 404) this.rules.metrics?.$refuse('refusals', REFUSALS[status]);
    stream.on('error', () => stream.destroy());
    stream.end(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
      () => stream.destroy(),
    );
  };

  /** The HTTP status for a newcomer. On a full server, an address that has far more than its share gives way. */
  private findSpace(address: string): number {
    const { addresses } = this.rules;
    if (addresses.isAtLimit('connections', address)) return 429;
    if (this.sockets.size < this.maxConnections) return 101;
    const hog = addresses.hog('connections', this.maxConnections, address);
    if (hog === null) return 503;
    const [socket, entry] =
      Array.from(this.sockets)
        .filter(([, { key }]) => key === hog)
        .pop() ?? [];
    if (!socket || !entry) return 503;
    entry.key = '';
    entry.session.refuse('address-limit', 'The server is full, and this address has more than its share.');
    socket.terminate();
    return 101;
  }

  private allows(origin: string | undefined): boolean {
    const { origins } = this.options;
    if (origins === undefined || origin === undefined) return true;
    try {
      const verdict: unknown = typeof origins === 'function' ? origins(origin) : origins.includes(origin);
      if (!isThenable(verdict)) return verdict === true;
      verdict.then(undefined, (error: unknown) => logger.warn('origins threw:', error));
      throw new TypeError('It must answer at once, and cannot be async.');
    } catch (error) {
      logger.warn('origins threw:', error);
      return false;
    }
  }

  private accept(socket: WebSocket, request: IncomingMessage, address: string): void {
    const release = this.rules.addresses.hold('connections', address);
    let deadline: NodeJS.Timeout | undefined;
    const cutSoon = (): void => void (deadline ??= setTimeout(() => socket.terminate(), CLOSE_TIME));
    const line = {
      headers: request.headers,
      address,
      buffered: () => socket.bufferedAmount,
      ping: (number: number) => socket.ping(String(number)),
      cut: () => socket.terminate(),
      send: (data: Uint8Array) => {
        this.traffic.bytesSent += data.length;
        socket.send(data);
      },
      close: (code: number, reason: string) => {
        socket.close(code, reason);
        cutSoon();
      },
    };
    const entry = { session: new Session(line, this.rules, this.lobby), heard: true, key: keyOf(address) };
    const { session } = entry;
    this.sockets.set(socket, entry);
    socket.on('message', (data: Buffer, isBinary) => {
      entry.heard = true;
      this.traffic.bytesReceived += data.length;
      session.receive(data, isBinary);
    });
    socket.on('ping', () => session.count());
    socket.on('pong', (data) => (entry.heard = session.pong(data)));
    // The library has refused a frame, and is closing the socket with a code that says why.
    socket.on('error', (error) => {
      session.refuse('malformed', error.message);
      cutSoon();
    });
    socket.on('close', () => {
      clearTimeout(deadline);
      release();
      this.sockets.delete(socket);
      session.lost();
    });
  }

  private beat(): void {
    for (const [socket, entry] of this.sockets) {
      if (entry.heard) socket.ping();
      else socket.terminate();
      entry.heard = false;
    }
  }
}

function pathOf(request: IncomingMessage): string {
  return (request.url ?? '').split('?')[0];
}
