import type { WebSocket } from 'ws';
import { ListJoiner } from './list-joiner';

/** A page that is this far behind misses frames. */
const MAX_BUFFERED = 2 ** 22;

/** Passes the newest game's frames to the pages, and the ids that they watch back to it. */
export class Relay {
  private readonly games: WebSocket[] = [];
  /** The id that each page watches. */
  private readonly viewers = new Map<WebSocket, number>();

  addGame(game: WebSocket): void {
    this.games.unshift(game);
    const joiner = new ListJoiner();
    game.on('message', (frame: Buffer) => {
      if (game.bufferedAmount > MAX_BUFFERED) return game.terminate();
      const isShown = game === this.games[0];
      if (isShown) this.tell(joiner.pass(frame));
      else joiner.drop();
      const ids = isShown ? Array.from(this.viewers.values()).filter(Boolean).join() : '';
      // The + asks for lists in parts. A game of 0.1.0 reads it as the sign of the first id.
      game.send(Buffer.from(`+${ids || 0}`));
    });
    game.on('close', () => {
      this.games.splice(this.games.indexOf(game), 1);
      if (this.games.length === 0) this.tell(Buffer.from('null'));
    });
  }

  addViewer(viewer: WebSocket): void {
    this.viewers.set(viewer, 0);
    viewer.on('message', (id: Buffer) =>
      this.viewers.set(viewer, parseInt(id.toString('latin1', 0, 15), 10) || 0),
    );
    viewer.on('close', () => this.viewers.delete(viewer));
  }

  private tell(frame: Buffer): void {
    for (const viewer of this.viewers.keys()) if (viewer.bufferedAmount < MAX_BUFFERED) viewer.send(frame);
  }
}
