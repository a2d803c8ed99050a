import { checkInteger, checkNumber } from '../base/check';
import { Random } from '../base/random';
import type { Rect } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { Drawable, DRAWABLE_FIELDS } from '../render/drawable';
import { invertPose, mapRect } from '../space/pose';
import type { Painter } from '../render/sync/painter';
import { isEnding, isListed, listingOf } from '../runtime/seam';
import { Absolute, Transform } from '../space/transform';
import { expectNumbers } from '../saves/read-value';
import { saveBuiltIn } from '../saves/serializable';
import { Birth } from './birth';
import { compile } from './effect';
import { Emission } from './emission';
import type { EmitterConfig, EmitterOptions, Particle } from './emitter-config';
import { FieldPainter } from './field-painter';
import type { Step } from './motion';
import { MOTION, X, Y } from './particle-data';
import { ParticleField } from './particle-field';
import { type Membership, ParticleSystemKey } from './particle-system';
import { loadField, type SavedField, saveField } from './saved-particles';
import { withPreset } from './user-presets';

/** A colour as 0xRRGGBB, or as red, green, blue and perhaps alpha from 0 to 1. */
export type ParticleColorInput = number | readonly number[];

/** @internal */
interface SavedEmitter {
  options: EmitterOptions;
  emitting: boolean;
  /** Version 1 of the format has none. */
  live?: { isBusy: boolean; owed: number; emission: number[]; field: SavedField } | null;
}

/** The `$listing` of an emitter that has been loaded, and is to go on where it was. */
const RESUMED = -1;

/** Emits particles at its entity's `Transform`. They are simulated on every host, and drawn in one call. */
export class ParticleEmitterComponent extends Drawable {
  /** While true, no particle is emitted and `duration` does not run. The live ones go on. */
  emissionPaused = false;
  /** While true, nothing is emitted and nothing moves. */
  frozen = false;
  /** Called once each time that emission is over and the last particle has died. It is not saved. */
  onComplete: (() => void) | null;
  /** @internal */
  $options: EmitterOptions;
  /** @internal */
  readonly $field: ParticleField;
  /** @internal */
  readonly $emission: Emission;
  /** @internal */
  readonly $painter = new FieldPainter();
  /** @internal */
  $member: Membership | null = null;
  /** @internal Whether `onComplete` is owed. */
  $busy = false;
  /** @internal Particles asked for before it had an entity to give them a place. */
  $owed = 0;
  /** @internal Where its entity last was, while the particles finish without it. */
  $ghost: Absolute | null = null;
  /** @internal Its entity's listing at the last step. */
  $listing = 0;

  constructor(options: EmitterOptions) {
    const config = withPreset(options);
    const effect = compile({ ...config });
    super({ layer: config.layer, zIndex: config.zIndex });
    const { onComplete, ...saved } = options;
    this.onComplete = onComplete ?? null;
    this.$options = saved;
    this.$field = new ParticleField(effect, new Random(config.seed ?? 0));
    this.$emission = new Emission(this.$field);
    if (config.autoStart) this.emit();
  }

  /** Its config now. Change it with `configure`. */
  get config(): Readonly<EmitterConfig> {
    return this.$field.effect.config;
  }

  /** Whether emission has started, and has neither been stopped nor run its `duration`. */
  get isEmitting(): boolean {
    return this.$emission.emitting;
  }

  /** How many particles live, those of `onDeath` included. */
  get activeCount(): number {
    return this.$field.total;
  }

  /** Starts emission, unless it is under way. */
  emit(): this {
    if (!this.isEmitting) this.$emission.start();
    this.$busy = true;
    return this;
  }

  /** Stops emission. The live particles go on. */
  stop(): this {
    this.$emission.emitting = false;
    return this;
  }

  /** Releases particles now, at the emitter or at a point of the world, as far as `maxParticles` allows. */
  burst(count: number, x?: number, y?: number): this {
    checkInteger('The count of a burst', count, 0);
    const placed = x !== undefined || y !== undefined;
    const world = this.$absolute(0);
    const { effect } = this.$field;
    const { local } = effect;
    const birth = new Birth();
    if (placed) {
      birth.x = checkNumber('The x of a burst', x);
      birth.y = checkNumber('The y of a burst', y);
      if (local) invertPose(world, birth, birth);
    } else if (!local) {
      birth.x = world.x;
      birth.y = world.y;
    }
    birth.orient(world, effect);
    if (this.entity === null && !placed) this.$owed += count;
    else this.$emission.release(count, birth);
    this.$busy = true;
    return this;
  }

  /** Says that the entity jumped in this frame, so that no trail is left. Given a position, it also moves it there. */
  teleport(x?: number, y?: number): this {
    if (x !== undefined) this.sibling(Transform).setPosition(checkNumber('x', x), checkNumber('y', y));
    this.$emission.jump();
    return this;
  }

  /** Ends every live particle at once. */
  clear(): this {
    this.$field.clear();
    return this;
  }

  /** Visits each live particle, which may be changed. Those of `onDeath` are left out. */
  forEachParticle(visit: (particle: Particle) => void): void {
    this.$field.forEach(visit);
  }

  /** Changes fields of the config. What a particle drew at its birth stays; forces and curves apply at once. */
  configure(changes: Partial<EmitterConfig>): this {
    const options = { ...this.$options, ...changes } as EmitterOptions;
    if (changes.textureKey !== undefined && changes.texture === undefined) options.texture = undefined;
    this.$field.setEffect(compile(withPreset(options)));
    this.$options = options;
    this.layer = changes.layer ?? this.layer;
    this.zIndex = changes.zIndex ?? this.zIndex;
    return this;
  }

  /** Sets the colour, and perhaps the alpha, that new particles start with. */
  setColorStart(color: ParticleColorInput): this {
    return this.configure(recolor(this.config, 'start', color));
  }

  /** Sets the colour, and perhaps the alpha, that new particles end with. */
  setColorEnd(color: ParticleColorInput): this {
    return this.configure(recolor(this.config, 'end', color));
  }

  /** Sets `size`. */
  setParticleSize(size: number): this {
    return this.configure({ size });
  }

  /** Sets `sizeVariance`. */
  setSizeVariance(sizeVariance: number): this {
    return this.configure({ sizeVariance });
  }

  /** Sets `growth`, in pixels a second. */
  setGrowth(growth: number): this {
    return this.configure({ growth });
  }

  /** @internal */
  get state(): SavedEmitter {
    const { $emission: emission, $busy: isBusy, $owed: owed, entity } = this;
    const hasJumped = entity !== null && this.$listing !== RESUMED && this.$listing !== listingOf(entity);
    const live = entity && {
      isBusy,
      owed,
      emission: emission.save(hasJumped),
      field: saveField(this.$field),
    };
    return { options: this.$options, emitting: this.isEmitting, live };
  }
  /** @internal The options are given to the constructor instead. */
  set state({ emitting, live }: SavedEmitter) {
    // Without its particles, an effect that was dying away completes at once.
    this.$busy = emitting || this.config.destroyOnComplete === true;
    if (emitting) this.emit();
    else this.stop();
    if (!live) return;
    this.$emission.load(expectNumbers('an emission', live.emission, 7));
    loadField(this.$field, live.field);
    this.$busy = live.isBusy;
    this.$owed = checkInteger('the particles owed', live.owed, 0);
    this.$listing = RESUMED;
  }

  /** @internal */
  override $lost(): string | null | undefined {
    return this.onComplete ? 'the onComplete of ParticleEmitterComponent' : super.$lost();
  }

  /** @internal */
  $update(step: Step): void {
    const { $emission: emission, $field: field, entity } = this;
    if (this.$ghost !== null) {
      field.update(step);
      if (field.total === 0 || this.frozen) this.$leave(false);
      return;
    }
    if (this.frozen || !this.$busy || !isListed(entity)) return emission.jump();
    // A pool may switch an entity off, move it and switch it on between two steps.
    if (this.$listing !== listingOf(entity) && this.$listing !== RESUMED) emission.jump();
    this.$listing = listingOf(entity);
    const world = this.$absolute(0);
    const { bounds } = field.effect;
    const unseen = bounds !== null && !this.$member!.system.isOnScreen(world, bounds, this.$layer!);
    if (this.$owed > 0) this.burst(this.$owed).$owed = 0;
    emission.moveTo(world);
    emission.run(step, this.emissionPaused || unseen);
    if (emission.emitting || field.total > 0) return;
    this.$busy = false;
    this.onComplete?.();
    if (this.config.destroyOnComplete && !this.$busy) entity.destroy();
  }

  /** @internal */
  override $absolute(pass: number): Absolute {
    return this.$ghost ?? super.$absolute(pass);
  }

  /** @internal */
  override $nature(): 'loose' {
    return 'loose';
  }

  /** @internal The box around the centres of its particles. */
  $box(): Rect | null {
    const { data, effect } = this.$field;
    if (data.count === 0) return null;
    const box = { x: Infinity, y: Infinity, width: -Infinity, height: -Infinity };
    for (let m = 0; m < data.count * MOTION; m += MOTION) {
      box.x = Math.min(box.x, data.motion[m + X] - 1);
      box.y = Math.min(box.y, data.motion[m + Y] - 1);
      box.width = Math.max(box.width, data.motion[m + X] + 1);
      box.height = Math.max(box.height, data.motion[m + Y] + 1);
    }
    box.width -= box.x;
    box.height -= box.y;
    return effect.local ? box : mapRect(invertPose, this.$absolute(0), box, box);
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute): void {
    this.$painter.paint(painter, this.$field, this.$tinted(world));
  }

  /** @internal */
  override $enter(): void {
    if (this.$ghost !== null) this.$leave(false);
    const { scene } = this.entity;
    // Each emitter has a stream of its own, so that it draws nothing from the game's.
    const isNew = this.$listing !== RESUMED;
    if (this.config.seed === undefined && isNew)
      this.$field.reseed(scene.random.fork(`emitter ${this.entity.id}`));
    super.$enter();
    this.$member = scene.use(ParticleSystemKey).add(this);
    if (isNew) this.$emission.jump();
  }

  /** @internal */
  override $exit(moving: boolean): void {
    const lingers =
      !moving && this.config.finishOnDestroy && this.activeCount > 0 && !isEnding(this.entity.scene);
    if (!lingers) return this.$leave(moving);
    // A destroyed entity is never visible, so this asks whether it would have been.
    const visible = this.entity.enabled && this.entity.active;
    this.stop().$ghost = Object.assign(new Absolute(), this.$absolute(0), { visible });
  }

  /** @internal */
  $leave(moving: boolean): void {
    super.$exit(moving);
    if (this.$member !== null) this.$member.emitter = null;
    this.$member = this.$ghost = null;
    this.$listing = 0;
    this.$painter.release();
    if (!moving) this.clear();
  }
}
ECSComponent('ParticleEmitterComponent')(ParticleEmitterComponent);
saveBuiltIn(
  ParticleEmitterComponent,
  'ParticleEmitter',
  [...DRAWABLE_FIELDS, 'state', 'emissionPaused', 'frozen'],
  ({ state }) => {
    return new ParticleEmitterComponent((state as { options: EmitterOptions }).options);
  },
);

function recolor(
  config: EmitterConfig,
  end: 'start' | 'end',
  input: ParticleColorInput,
): Partial<EmitterConfig> {
  const channel = (i: number): number =>
    Math.round(255 * checkNumber('A colour channel', (input as number[])[i], 0, 1));
  const rgb = typeof input === 'number' ? input : (channel(0) << 16) | (channel(1) << 8) | channel(2);
  const color = { start: 0xffffff, end: 0xffffff, ...config.color, [end]: rgb };
  if (typeof input === 'number' || input.length < 4) return { color };
  const { alpha = 1 } = config;
  const both = typeof alpha === 'object' && 'start' in alpha ? alpha : { start: alpha, end: alpha };
  return { color, alpha: { ...both, [end]: input[3] } };
}
