import type { Entity } from '../../ecs/entity';
import { errorsOf } from '../../runtime/seam';
import type { ITransformState, MoveFunction, TimedInput } from '../movement';
import { createClientPrediction } from '../prediction';
import { Corrections } from './corrections';
import { FieldWriter } from './field-writer';
import type { Remote, Replica } from './replica';

/** @internal Where the player's own entity is shown: ahead of the server, with corrections eased in. */
export class LocalPlayer {
  /** Null while nothing is predicted. */
  private move: MoveFunction | null = null;
  private tickRate = 1;
  private readonly prediction = createClientPrediction({
    maxPredictedInputs: 1024,
    reconciliationThreshold: 0,
  });
  private readonly corrections = new Corrections();
  private readonly fields: FieldWriter;
  private remote: Remote | null = null;
  private version = -1;
  private tick = 0;
  private state: ITransformState = { x: 0, y: 0, rotation: 0 };

  constructor(private readonly replica: Replica) {
    this.fields = new FieldWriter(replica);
  }

  /** The entity that is predicted now, or null. */
  get entity(): Entity | null {
    const { remote } = this;
    return remote?.isPredicted && !remote.isGone && remote.entity?.isDestroyed === false
      ? remote.entity
      : null;
  }

  /** A new connection counts its inputs from the start. */
  reset(move: MoveFunction | null, tickRate: number): void {
    this.move = move;
    this.tickRate = tickRate;
    this.prediction.clear();
  }

  /** Every input that is sent must come here, so that both sides count alike. */
  predict(input: TimedInput): void {
    this.prediction.predict(input, this.state, this.apply, input.dt);
    this.state = this.prediction.state as ITransformState;
  }

  /** Where to show it at this time of the picture. */
  placeAt(tick: number): ITransformState {
    const place = { ...this.state };
    this.corrections.applyTo(place, tick);
    return place;
  }

  /** Goes back to the server's latest state, and runs the inputs that it has not seen. */
  catchUp(): void {
    const { replica, remote: last } = this;
    const steered = replica.remotes.get(replica.playerId);
    const remote = this.move !== null && steered?.entity?.isDestroyed === false ? steered : null;
    if (remote === last && replica.version === this.version) return;
    this.remote = remote;
    this.version = replica.version;
    // One that has gone stays where it was last shown, until the picture reaches its end.
    if (last !== null && last !== remote && !last.isGone) last.isPredicted = false;
    if (remote === null) return;
    remote.isPredicted = true;
    remote.latest.forEach((update) => remote.show(update));
    if (remote !== last) remote.fields.forEach((_, id) => remote.stale.add(id));
    this.fields.assign(remote, remote.entity!);

    const before = this.state;
    let { used } = replica;
    this.state = this.prediction.reconcile(
      replica.ownPlace ?? remote.state,
      replica.ack,
      (state, input: TimedInput) => {
        const rest =
          used > 0 ? { moveDir: input.moveDir, actions: [], dt: Math.max(0, input.dt - used) } : input;
        used = 0;
        return this.apply(state, rest);
      },
    );
    if (remote.jumped || remote !== last) this.corrections.clear();
    else
      this.corrections.add(
        before.x - this.state.x,
        before.y - this.state.y,
        this.tick,
        replica.tick,
        this.tickRate,
      );
    remote.jumped = false;
    this.tick = replica.tick;
  }

  private readonly apply = (state: ITransformState, input: TimedInput): ITransformState => {
    const { entity } = this;
    if (this.move === null || entity === null) return state;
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
