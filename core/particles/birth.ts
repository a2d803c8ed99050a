import { atan2, turn } from '../base/portable-math';
import type { Random } from '../base/random';
import { Vec2 } from '../base/vec2';
import type { Pose } from '../space/pose';
import type { Span } from './config-values';
import type { Effect } from './effect';
import * as P from './particle-data';

/** @internal Where and when a particle is born. */
export class Birth {
  x = 0;
  y = 0;
  /** Turns the launch and the shape. */
  rotation = 0;
  /** −1 mirrors them top to bottom before they are turned. */
  flip = 1;
  /** How long ago within this step. */
  age = 0;

  /** Takes an emitter's rotation and mirroring, if the effect inherits them. A local one gets them when drawn. */
  orient(pose: Pose, { local, config }: Effect): void {
    const inherits = !local && config.inheritRotation;
    // Mirroring left to right is the same as mirroring top to bottom and half a turn.
    this.rotation = !inherits ? 0 : pose.scaleX < 0 ? pose.rotation + Math.PI : pose.rotation;
    this.flip = inherits && pose.scaleX < 0 !== pose.scaleY < 0 ? -1 : 1;
  }
}

/** Where each drawn value is. A pair is a start and an end; colours are three starts and three ends. */
const [LIFETIME, ANGLE, SPEED, OFFSET_X, OFFSET_Y, SIZE, SPIN, FRAME, RADIAL, TANGENTIAL, ORBIT_SPEED] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];
const [SCALE, ROTATION, RADIUS, ALPHA, COLOR, COUNT] = [11, 13, 15, 17, 19, 25];

/** @internal The least value and the span of everything that a particle draws, in the order above. */
export function rangesOf(effect: Effect): Float64Array {
  const fixed = (min: number): Span => ({ min, span: 0 });
  const { color, orbit } = effect;
  const spans = [
    effect.lifetime,
    effect.angle,
    effect.speed,
    effect.offsetX,
    effect.offsetY,
    effect.size ?? fixed(1),
    effect.rotationSpeed,
  ];
  spans.push(
    { min: 0, span: effect.frameCount > 1 ? effect.frameCount : 0 },
    effect.radial,
    effect.tangential,
    orbit?.speed ?? fixed(0),
  );
  for (const ramp of [effect.scale, effect.rotation, orbit?.radius, effect.alpha])
    spans.push(ramp?.start ?? fixed(0), ramp?.end ?? fixed(0));
  for (const k of [0, 1, 2, 6, 7, 8]) spans.push({ min: color[k] - color[k + 3], span: 2 * color[k + 3] });
  return new Float64Array(COUNT * 2).map((_, i) =>
    i % 2 === 0 ? spans[i / 2].min : spans[(i - 1) / 2].span,
  );
}

// Numbers travel in these rather than as arguments and results, which an engine would have to box.
const values = new Float64Array(COUNT);
const offset = new Vec2();
const launch = { angle: 0.5, x: 0.5, y: 0.5 };

function draw(ranges: Float64Array, random: Random): void {
  for (let i = 0; i < COUNT; i++) {
    const span = ranges[2 * i + 1];
    const value = span === 0 ? ranges[2 * i] : ranges[2 * i] + span * random.next();
    values[i] = i < ALPHA ? value : Math.min(1, Math.max(0, value));
  }
}

/** @internal Fills in the records of a new particle of age 0. */
export function initialize(
  data: P.ParticleData,
  index: number,
  effect: Effect,
  birth: Birth,
  random: Random,
): void {
  const { motion, look, extra } = data;
  const { flip } = birth;
  const m = index * P.MOTION;
  const l = index * P.LOOK;
  const e = index * P.EXTRA;
  const { config, orbit } = effect;
  draw(effect.ranges, random);
  const lifetime = Math.max(1e-6, values[LIFETIME]);

  offset.x = offset.y = 0;
  effect.shape?.(random, offset);
  if (config.shape?.outward) values[ANGLE] += atan2(offset.y, offset.x);
  const angle = flip * values[ANGLE] + birth.rotation;
  const x = offset.x + values[OFFSET_X];
  const y = flip * (offset.y + values[OFFSET_Y]);
  launch.angle = birth.rotation;
  turn(launch);
  motion[m + P.X] = birth.x + x * launch.x - y * launch.y;
  motion[m + P.Y] = birth.y + x * launch.y + y * launch.x;
  launch.angle = angle;
  turn(launch);
  motion[m + P.VX] = launch.x * values[SPEED];
  motion[m + P.VY] = launch.y * values[SPEED];
  motion[m + P.AGE] = 0;
  motion[m + P.LIFETIME] = lifetime;

  const size = Math.max(0, values[SIZE]);
  const endScale = values[effect.scale.end === null ? SCALE : SCALE + 1];
  look[l + P.SCALE] = size * Math.max(0, values[SCALE]);
  look[l + P.SCALE + 1] = (size + effect.growth * lifetime) * Math.max(0, endScale) - look[l + P.SCALE];
  look[l + P.ALPHA] = values[ALPHA];
  look[l + P.ALPHA + 1] = effect.alpha.end === null ? 0 : values[ALPHA + 1] - values[ALPHA];
  for (let k = 0; k < 3; k++) {
    look[l + P.RED + 2 * k] = values[COLOR + k];
    look[l + P.RED + 2 * k + 1] = values[COLOR + 3 + k] - values[COLOR + k];
  }
  const turning = effect.rotation.end === null ? 0 : (values[ROTATION + 1] - values[ROTATION]) / lifetime;
  look[l + P.ROTATION] = flip * values[ROTATION] + (config.alignToVelocity ? 0 : birth.rotation);
  look[l + P.ROTATION + 1] = flip * (turning + values[SPIN]);
  look[l + P.FRAME] = Math.floor(values[FRAME]);
  look[l + P.FADE] = extra[e + P.OWN_SCALE] = extra[e + P.OWN_ALPHA] = 1;

  extra[e + P.OWN_DATA] = 0;
  extra[e + P.ORIGIN_X] = birth.x;
  extra[e + P.ORIGIN_Y] = birth.y;
  extra[e + P.RADIAL] = values[orbit === null ? RADIAL : RADIUS];
  extra[e + P.TANGENTIAL] =
    orbit === null
      ? flip * values[TANGENTIAL]
      : orbit.radius.end === null
        ? 0
        : values[RADIUS + 1] - values[RADIUS];
  extra[e + P.ORBIT_ANGLE] = angle;
  extra[e + P.ORBIT_SPEED] = flip * values[ORBIT_SPEED];
  extra[e + P.FLIP] = flip;
  if (flip < 0) data.mirrored = true;
}
