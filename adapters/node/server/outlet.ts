import { encodePiece, encodeProbe } from '../../../core/network/protocol/server-messages';
import { Pacer } from './pacer';
import type { Connection } from './player';

/** A longer message goes in pieces, so that a client on a narrow line hears that it is coming. */
const MOST_WHOLE = 12_288;
const PIECE = 2048;

/** @internal A socket, whichever library holds it. */
export interface Line extends Connection {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly address: string;
  /** What a client needs, beside the URL, to come back to this seat. */
  readonly route?: string;
  buffered(): number;
  /** Ends it without waiting for the other side. */
  cut(): void;
  /** Sends a WebSocket ping with this number, which is how a client of protocol 1 is probed. */
  ping?(number: number): void;
}

/** @internal The way down to one client. */
export class Outlet {
  readonly pacer: Pacer;
  /** How many of the client's posts have been heard. Probes tell it so. */
  heard: () => number = () => 0;
  /** The size of the largest message so far. */
  largest = 0;

  constructor(
    private readonly line: Line,
    readonly protocol: number,
  ) {
    this.pacer = new Pacer((number) => {
      if (protocol === 1) line.ping?.(number);
      else
        line.send(
          encodeProbe({
            number,
            heard: this.heard(),
            roundTrip: this.pacer.roundTrip,
            time: performance.now() / 1000,
          }),
        );
    }, protocol > 1);
  }

  send(data: Uint8Array): void {
    this.largest = Math.max(this.largest, data.length);
    this.pacer.count(data.length);
    if (this.protocol === 1 || data.length <= MOST_WHOLE) this.line.send(data);
    else
      for (let at = 0; at < data.length; at += PIECE)
        this.line.send(encodePiece(data.subarray(at, at + PIECE), at + PIECE >= data.length));
  }
}
