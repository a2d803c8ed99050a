import { createLogger } from '../../base/logger';
import type { Entity } from '../../ecs/entity';
import { errorsOf } from '../../runtime/seam';
import { NetworkTransform } from '../components';
import { type ITransformState, moveAt, type MoveFunction, type TimedInput } from '../movement';
import { createClientPrediction } from '../prediction';
import type { Welcome } from '../protocol/server-messages';
import { lerpAngle } from '../snapshot-buffer';
import type { INetworkPluginConfig } from './config';
import { Corrections } from './corrections';
import { FieldWriter } from './field-writer';
import type { Remote, Replica } from './replica';
import { Stepper } from './stepper';

const STILL: ITransformState = { x: 0, y: 0, rotation: 0 };
const logger = createLogger('Network');

/** @internal Where the player's own entity is shown: ahead of the server, with corrections eased in. */
export class LocalPlayer {
  /** Null while nothing is predicted. */
  private move: MoveFunction | null = null;
  private hasSteps = false;
  private isReplaying = false;
  /** What the last input changed. */
  private stride = STILL;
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
  reset({ move, step, prediction = true }: INetworkPluginConfig, welcome: Welcome, resumed: boolean): void {
    this.hasSteps = !!welcome.terms?.stepRate;
    const stepper = step && new Stepper(step);
    if (!prediction) this.move = null;
    else if (!this.hasSteps) this.move = move ?? (welcome.customMove ? null : moveAt(welcome.speed));
    else if (!stepper) this.move = null;
    else
      this.move = (state, input, entity) =>
        stepper.run(state, { ...input, isServer: false, isReplay: this.isReplaying }, entity);
    if (prediction && this.move === null && !resumed) {
      const name = this.hasSteps ? 'step' : 'move';
      logger.warn(`The room has a ${name} function and the plugin has none, so the player is not predicted.`);
    }
    if (!resumed && ((step && !this.hasSteps) || (move && !welcome.customMove)))
      logger.warn(`The plugin has a ${step ? 'step' : 'move'} function, which the room does not run.`);
    this.tickRate = welcome.tickRate;
    this.prediction.clear();
  }

  /** Every input that is sent must come here, so that both sides count alike. */
  predict(input: TimedInput): void {
    const jumps = (): number | undefined => this.entity?.getComponent(NetworkTransform)?.$jumps;
    const [before, jumpsBefore] = [this.state, jumps()];
    this.isReplaying = false;
    this.prediction.predict(input, before, this.apply, input.dt);
    const state = (this.state = this.prediction.state as ITransformState);
    const from = jumps() === jumpsBefore ? before : state;
    this.stride = {
      x: state.x - from.x,
      y: state.y - from.y,
      rotation: lerpAngle(from.rotation, state.rotation, 1) - from.rotation,
    };
  }

  /** Where to show it at this time of the picture, with the share `alpha` of its last step done. */
  placeAt(tick: number, alpha: number): ITransformState {
    const { state, stride } = this;
    const left = 1 - alpha;
    const place = {
      x: state.x - stride.x * left,
      y: state.y - stride.y * left,
      rotation: state.rotation - stride.rotation * left,
    };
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
    else if (this.hasSteps) this.fields.markChanged(remote, remote.entity!);
    this.fields.assign(remote, remote.entity!);

    const before = this.state;
    let { used } = replica;
    this.isReplaying = true;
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
    if (remote !== last) this.stride = STILL;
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
