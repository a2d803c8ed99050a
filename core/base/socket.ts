/** A socket of any platform, as the network client and the debug stream see it. */

/** One connection. */
export interface NetworkSocket {
  /** The buffer holds exactly the message. */
  send(data: ArrayBuffer): void;
  close(): void;
}

/** What a socket reports. Calls after the first `close` are ignored. */
export interface SocketEvents {
  open(): void;
  /** A string is read as base64, which is how some platforms deliver binary frames. */
  message(data: ArrayBuffer | Uint8Array | string): void;
  close(reason?: string): void;
}

/** What a connection is for, which matters to a matchmaker. */
export interface SocketRequest {
  /** Empty for any room. */
  readonly roomId: string;
  /** Whether it takes the place of one that dropped. */
  readonly resuming: boolean;
  /** When it resumes, what the server's transport has said of the way back to the seat. */
  readonly route?: string;
  /** The plugin's credentials. */
  readonly auth?: string;
  /** The options that the room is to have, as JSON; empty for none. */
  readonly options?: string;
  /** Whether it only asks for the listing. */
  readonly listing?: boolean;
}

/** Starts a connection. It reports nothing before it has returned. */
export type SocketFactory = (url: string, events: SocketEvents, request: SocketRequest) => NetworkSocket;

/** The class of a browser's `WebSocket`, or that of `ws`. */
export type WebSocketClass = new (url: string) => NetworkSocket;

interface BrowserSocket extends NetworkSocket {
  binaryType: string;
  onopen(): void;
  onmessage(event: { data: ArrayBuffer }): void;
  onerror(event: { message?: string }): void;
  onclose(event: { reason?: string }): void;
}

declare const WebSocket: WebSocketClass;

/** Connects with a `WebSocket` class; by default the platform's own. */
export function webSocket(type?: WebSocketClass): SocketFactory {
  return (url, events) => {
    if (!type && typeof WebSocket === 'undefined')
      throw new Error(
        'This platform has no WebSocket. Give a socket, such as webSocket(ws) or miniGameSocket(wx)',
      );
    const socket = new (type ?? WebSocket)(url) as BrowserSocket;
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => events.open();
    socket.onmessage = ({ data }) => events.message(data);
    socket.onerror = (event) => events.close(event?.message);
    socket.onclose = (event) => events.close(event?.reason);
    return socket;
  };
}
