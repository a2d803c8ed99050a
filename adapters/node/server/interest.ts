import { checkNumber, checkPositive, isThenable } from '../../../core/base/check';
import type { Point } from '../../../core/base/vec2';
import type { Entity } from '../../../core/ecs/entity';
import type { Known, Ledger } from '../../../core/network/replication/ledger';
import type { Viewer } from '../../../core/network/replication/view';
import type { IPlayer, Player } from './player';

/** Which entities a player gets, besides those that it owns. What it does not get is not sent. */
export interface Interest {
  /** The pixels around a player's entity in which others are near. One with no place is near to everyone. */
  radius?: number;
  /** How much farther an entity must go to be hidden again; a tenth of `radius` by default. */
  margin?: number;
  /** Where a player looks from, if not from where its entity is or last was. */
  center?(player: IPlayer): Point | null | undefined;
  /** Has the last word, for each entity and player in each tick. Only `true` shows the entity. */
  allows?(player: IPlayer, entity: Entity, isNear: boolean): boolean;
}

/** @internal */
export function checkInterest({ radius, margin, allows }: Interest): void {
  if (radius !== undefined) checkPositive('interest.radius', radius);
  if (margin !== undefined) checkNumber('interest.margin', margin, 0);
  if (radius === undefined && typeof allows !== 'function')
    throw new TypeError('interest needs a radius or an allows function.');
}

function immediate<T>(answer: T): T {
  if (typeof answer === 'object' && isThenable(answer)) throw new TypeError('It cannot be async.');
  return answer;
}

/** @internal Works out what each player gets. Whatever a hook throws for stays hidden. */
export class Lookout {
  /** For each of the ledger's entities: x and y in steps, NaN with no place, and its owner. */
  private spots = new Float64Array(0);
  private round = -1;
  private readonly candidates: Known[] = [];

  constructor(
    private readonly interest: Interest,
    private readonly ledger: Ledger,
    private readonly report: (error: unknown) => void,
  ) {}

  /** It is valid until the next call. */
  viewerOf(player: Player): Viewer {
    const { interest, report } = this;
    const { radius = Infinity, margin = radius / 10 } = interest;
    const { clientId } = player;
    const { precision } = this.ledger;
    const center = this.centerOf(player);
    const [x, y] = [(center?.x ?? Infinity) / precision, (center?.y ?? Infinity) / precision];
    const [inner, outer] = [(radius / precision) ** 2, ((radius + margin) / precision) ** 2];
    const hasRule = interest.allows !== undefined;

    const admits = (known: Known, shown: boolean): boolean => {
      if (known.ownerId === clientId) return true;
      const { absolute } = known;
      const dx = (absolute === null ? known.x : absolute.x) - x;
      const dy = (absolute === null ? known.y : absolute.y) - y;
      const isNear = known.place === null || dx * dx + dy * dy <= (shown ? outer : inner);
      // One that has just gone cannot be asked about.
      if (!hasRule || !known.present) return isNear;
      try {
        return immediate(interest.allows!(player, known.entity, isNear)) === true;
      } catch (error) {
        report(error);
        return false;
      }
    };
    return { clientId, admits, candidates: hasRule ? undefined : this.around(x, y, outer, clientId) };
  }

  private centerOf(player: Player): Point | null {
    const { precision } = this.ledger;
    const own = this.ledger.find(player.entity);
    const spot = own?.present ? (own.absolute ?? own) : null;
    if (spot !== null) player.lastSeenAt = { x: spot.x * precision, y: spot.y * precision };
    try {
      return immediate(this.interest.center?.(player)) ?? player.lastSeenAt;
    } catch (error) {
      this.report(error);
      return null;
    }
  }

  /** Leaves out what is far away, from one flat array that all players share. */
  private around(x: number, y: number, reach: number, clientId: number): Known[] {
    const { all, round } = this.ledger;
    if (this.spots.length < 3 * all.length) this.spots = new Float64Array(6 * all.length);
    const { spots, candidates } = this;
    for (let i = 0; round !== this.round && i < all.length; i++) {
      const known = all[i];
      spots[3 * i] = known.place === null ? NaN : (known.absolute ?? known).x;
      spots[3 * i + 1] = (known.absolute ?? known).y;
      spots[3 * i + 2] = known.ownerId;
    }
    this.round = round;
    let count = 0;
    for (let i = 0; i < all.length; i++) {
      const dx = spots[3 * i] - x;
      const dy = spots[3 * i + 1] - y;
      if (!(dx * dx + dy * dy > reach) || spots[3 * i + 2] === clientId) candidates[count++] = all[i];
    }
    candidates.length = count;
    return candidates;
  }
}
