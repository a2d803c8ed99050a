import type { Random } from '../base/random';
import { Birth, initialize } from './birth';
import type { Effect } from './effect';
import type { Particle } from './emitter-config';
import { advance, Step } from './motion';
import { MOTION, ParticleData, ParticleView, PLACES, X, Y } from './particle-data';

/** @internal The live particles of one effect, and those of the effect that their deaths release. */
export class ParticleField {
  readonly data = new ParticleData();
  child: ParticleField | null = null;
  /** Grows whenever the particles change. */
  version = 0;
  private readonly view = new ParticleView();
  private readonly step = new Step();
  private readonly death = new Birth();
  /** Deaths draw from a stream of their own, so that births do not depend on how frames fall between them. */
  deathRandom: Random | null = null;

  constructor(
    public effect: Effect,
    public random: Random,
  ) {
    this.setEffect(effect);
  }

  /** How many live, here and in the children. */
  get total(): number {
    return this.data.count + (this.child === null ? 0 : this.child.total);
  }

  get isFull(): boolean {
    return this.data.count >= this.effect.maxParticles;
  }

  setEffect(effect: Effect): void {
    // These particles' numbers would mean something else under the new effect.
    const { local, orbit, size } = this.effect;
    if (effect.local !== local || !effect.orbit !== !orbit || !effect.size !== !size) this.clear();
    this.effect = effect;
    this.data.count = Math.min(this.data.count, effect.maxParticles);
    this.version++;
    if (effect.onDeath === null) this.child = null;
    else if (this.child !== null) this.child.setEffect(effect.onDeath.effect);
    else this.child = new ParticleField(effect.onDeath.effect, this.random.fork('child'));
  }

  reseed(random: Random): void {
    this.random = random;
    this.deathRandom = null;
    this.child?.reseed(random.fork('child'));
  }

  clear(): void {
    this.data.count = 0;
    this.version++;
    this.child?.clear();
  }

  /** Adds one particle, unless the field is full, and moves it on by its age. */
  spawn(birth: Birth): void {
    if (this.isFull) return;
    const { data, effect, view, step } = this;
    const index = data.append();
    this.version++;
    initialize(data, index, effect, birth, this.random);
    if (effect.config.setup) {
      effect.config.setup(view.load(data, index), this.random);
      view.store(data, index);
    }
    step.dt = birth.age;
    this.run(index, step);
  }

  update(step: Step): void {
    this.child?.update(step);
    if (this.data.count === 0) return;
    this.version++;
    this.run(0, step);
  }

  forEach(visit: (particle: Particle) => void): void {
    this.data.customised = true;
    for (let i = 0; i < this.data.count; i++) {
      visit(this.view.load(this.data, i));
      this.view.store(this.data, i);
    }
    this.version++;
  }

  private run(from: number, step: Step): void {
    const { data, effect } = this;
    let firstDead = advance(data, from, effect, step);
    if (effect.animators.length > 0) {
      this.animate(from, step);
      firstDead = from;
    }
    if (firstDead < 0) return;
    const { MOTION: size, AGE, LIFETIME } = PLACES;
    const { motion } = data;
    for (let i = firstDead; i < data.count;) {
      if (motion[i * size + AGE] < motion[i * size + LIFETIME]) i++;
      else this.bury(i);
    }
  }

  private animate(from: number, step: Step): void {
    const { data, view } = this;
    const { animators } = this.effect;
    for (let i = from; i < data.count; i++) {
      view.load(data, i);
      for (let k = 0; k < animators.length; k++) animators[k](view, step.dt);
      view.store(data, i);
    }
  }

  private bury(index: number): void {
    const { data, child, death } = this;
    death.x = data.motion[index * MOTION + X];
    death.y = data.motion[index * MOTION + Y];
    data.remove(index);
    if (child === null) return;
    const { min, span } = this.effect.onDeath!.count;
    const random = (this.deathRandom ??= this.random.fork('deaths'));
    for (let n = Math.floor(min + (span + 1) * random.next()); n > 0 && !child.isFull; n--)
      child.spawn(death);
  }
}
