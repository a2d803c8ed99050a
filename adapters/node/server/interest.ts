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

/** @internal What a player gets in this tick. Whatever a hook throws for stays hidden. */
export function admitsOf(
  interest: Interest,
  player: Player,
  ledger: Ledger,
  report: (error: unknown) => void,
): NonNullable<Viewer['admits']> {
  const { radius = Infinity, margin = radius / 10 } = interest;
  const { clientId } = player;
  const { precision } = ledger;
  const own = ledger.find(player.entity);
  if (own?.present)
    player.lastSeenAt = { x: (own.absolute ?? own).x * precision, y: (own.absolute ?? own).y * precision };
  let center: Point | null = null;
  try {
    center = immediate(interest.center?.(player)) ?? player.lastSeenAt;
  } catch (error) {
    report(error);
  }
  const [x, y] = [(center?.x ?? NaN) / precision, (center?.y ?? NaN) / precision];
  const [inner, outer] = [(radius / precision) ** 2, ((radius + margin) / precision) ** 2];
  const everywhere = radius === Infinity;
  const hasRule = interest.allows !== undefined;

  return (known: Known, shown) => {
    if (known.ownerId === clientId) return true;
    const { absolute } = known;
    const dx = (absolute === null ? known.x : absolute.x) - x;
    const dy = (absolute === null ? known.y : absolute.y) - y;
    const isNear = everywhere || known.place === null || dx * dx + dy * dy <= (shown ? outer : inner);
    // One that has just gone cannot be asked about.
    if (!hasRule || !known.present) return isNear;
    try {
      return immediate(interest.allows!(player, known.entity, isNear)) === true;
    } catch (error) {
      report(error);
      return false;
    }
  };
}
