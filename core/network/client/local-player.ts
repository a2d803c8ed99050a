import type { Entity } from '../../ecs/entity';
import { errorsOf } from '../../runtime/seam';
import type { ITransformState, MoveFunction, TimedInput } from '../movement';
import { createClientPrediction } from '../prediction';
import type { Remote, Replica } from './replica';

/** A correction halves in this many seconds. */
const HALF_LIFE = 0.06;

const exact = (own: Replica['own']): ITransformState =>
  ({ x: own.get(0), y: own.get(1), rotation: own.get(2) }) as ITransformState;

/** @internal Where the player's own entity is shown: ahead of the server, with corrections eased in. */
export class LocalPlayer {
  /** Null while nothing is predicted. */
  move: MoveFunction | null = null;
  private readonly prediction = createClientPrediction({
    maxPredictedInputs: 1024,
    reconciliationThreshold: 0,
  });
  private remote: Remote | null = null;
  private version = -1;
  private state: ITransformState = { x: 0, y: 0, rotation: 0 };
  private readonly error = { x: 0, y: 0 };

  constructor(private readonly replica: Replica) {}

  /** A new connection counts its inputs from the start. */
  reset(move: MoveFunction | null): void {
    this.move = move;
    this.prediction.clear();
    this.remote = null;
  }

  /** Every input that is sent must come here, so that both sides count alike. */
  predict(input: TimedInput): void {
    this.catchUp();
    this.prediction.predict(input, this.state, this.apply, input.dt);
    this.state = this.prediction.state as ITransformState;
  }

  /** Where to show an entity, or null if it is not the one that is predicted. */
  placeOf(remote: Remote): ITransformState | null {
    if (this.move === null || remote.netId !== this.replica.playerId) return null;
    this.catchUp();
    const { state, error } = this;
    return { x: state.x + error.x, y: state.y + error.y, rotation: state.rotation };
  }

  ease(dt: number): void {
    const { error } = this;
    const kept = Math.abs(error.x) + Math.abs(error.y) < 0.01 ? 0 : 0.5 ** (dt / HALF_LIFE);
    error.x *= kept;
    error.y *= kept;
  }

  private catchUp(): void {
    const { replica, error } = this;
    const remote = replica.remotes.get(replica.playerId) ?? null;
    if (!remote?.entity || (remote === this.remote && replica.version === this.version)) return;
    const before = this.state;
    const jumped = remote.jumped || remote !== this.remote;
    this.remote = remote;
    this.version = replica.version;
    let { used } = replica;
    this.state = this.prediction.reconcile(
      replica.own.has(0) ? exact(replica.own) : remote.state,
      replica.ack,
      (state, input: TimedInput) => {
        const rest =
          used > 0 ? { moveDir: input.moveDir, actions: [], dt: Math.max(0, input.dt - used) } : input;
        used = 0;
        return this.apply(state, rest);
      },
    );
    error.x = jumped ? 0 : error.x + before.x - this.state.x;
    error.y = jumped ? 0 : error.y + before.y - this.state.y;
    remote.jumped = false;
  }

  private readonly apply = (state: ITransformState, input: TimedInput): ITransformState => {
    const entity: Entity | null = this.remote?.entity ?? null;
    if (this.move === null || entity === null || entity.isDestroyed) return state;
    const next = { ...state };
    try {
      this.move(next, input, entity);
    } catch (error) {
      // Without prediction the entity still follows the server.
      this.move = null;
      errorsOf(entity.scene).report(error, 'The prediction, which is now off,');
    }
    return next;
  };
}
