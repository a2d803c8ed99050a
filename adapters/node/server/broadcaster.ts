import type { Entity } from '../../../core/ecs/entity';
import { encodeSnapshot, type SnapshotHead } from '../../../core/network/protocol/server-messages';
import type { Ledger } from '../../../core/network/replication/ledger';
import { OwnState } from '../../../core/network/replication/own-state';
import type { SyncField } from '../../../core/network/sync';
import { Draft, View, type Viewer } from '../../../core/network/replication/view';
import type { Scene } from '../../../core/runtime/scene';
import { Lookout } from './interest';
import type { Player } from './player';
import type { RoomSettings } from './room-config';

const EVERYONE: Viewer = { clientId: 0, admits: null };

/** @internal What one connection has been told. */
export class Feed {
  /** Null before its first snapshot. */
  view: View | null = null;
  /** Whether other feeds may hold the same view. */
  isShared = false;
  readonly own = new OwnState();
}

/** @internal Writes each player's snapshot. Those who are told the same share a view, which is written once. */
export class Broadcaster {
  onSkip: () => void = () => undefined;
  private readonly lookout: Lookout | undefined;
  private readonly draft = new Draft();

  constructor(
    private readonly ledger: Ledger,
    private readonly config: RoomSettings,
    report: (error: unknown, source: string) => void,
  ) {
    this.lookout =
      config.interest && new Lookout(config.interest, ledger, (error) => report(error, 'The interest'));
  }

  sees({ feed }: Player, entity: Entity): boolean {
    const known = this.ledger.find(entity);
    return known !== null && feed.view !== null && feed.view.has(known);
  }

  broadcast(
    scene: Scene,
    players: readonly Player[],
    tick: number,
    send: (player: Player, snapshot: Uint8Array) => void,
  ): void {
    const { ledger } = this;
    ledger.update(scene);
    const isPersonal = this.config.interest !== undefined || ledger.hasSecrets;
    const due = players.filter(({ feed, isConnected, client }) => {
      const isDue = isConnected && (client.pacer?.isReady() ?? true);
      if (feed.isShared && (isPersonal || !isDue)) {
        feed.view = feed.view!.clone();
        feed.isShared = false;
      }
      if (isConnected && !isDue) this.onSkip();
      return isDue;
    });
    const bodies = new Map<View, Uint8Array>();
    const [common, fresh]: (View | undefined)[][] = [[], []];
    for (const player of due) {
      const { feed } = player;
      const { protocol, pacer } = player.client;
      const full = feed.view === null;
      const view = feed.view ?? fresh[protocol] ?? new View(ledger, protocol, this.draft);
      const body = bodies.get(view) ?? view.write(isPersonal ? this.viewerOf(player) : EVERYONE);
      feed.view = view;
      if (!isPersonal) {
        if (!bodies.has(view)) bodies.set(view, body.slice());
        if (full) fresh[protocol] = view;
        // Having been written in the same round, all views are alike.
        feed.view = common[protocol] ??= view;
        feed.isShared = true;
      }
      const snapshot = encodeSnapshot({ full, tick, ...this.headOf(player) }, body);
      send(player, snapshot);
      pacer?.sentSnapshot(snapshot.length);
    }
  }

  private headOf({ client, inputs, entity, feed }: Player): Omit<SnapshotHead, 'full' | 'tick'> {
    const known = entity?.isDestroyed ? null : this.ledger.find(entity);
    const playerId = known?.netId ?? 0;
    if (client.protocol === 1) return { ...inputs.progress, playerId };
    return { ack: inputs.ack, used: 0, playerId, own: feed.own.changes(this.ledger, known, this.isExact) };
  }

  /** A field that the game's own `step` may change, or that its `move` may read. */
  private readonly isExact = (field: SyncField): boolean =>
    !!this.config.step || (field.isPlain && !!this.config.move);

  private viewerOf(player: Player): Viewer {
    return this.lookout?.viewerOf(player) ?? { clientId: player.clientId, admits: null };
  }
}
