import { checkNumber, checkPositive, show } from '../base/check';
import { retain } from '../base/collections';
import { sin } from '../base/portable-math';
import { Random } from '../base/random';
import type { Point } from '../base/vec2';
import { type Camera, CameraKey, confine } from '../render/camera';
import { Scene } from '../runtime/scene';
import { addSavePart, sceneKey } from '../runtime/seam';
import { type Process, timed } from './process';
import { ProcessSystemKey } from './process-component';
import type { Run } from './run';

/** How a camera shakes. */
export interface ShakeOptions {
  /** The furthest that the picture moves along each axis, in screen pixels whatever the zoom; 8 by default. */
  strength?: number | Point;
  /** How long it takes to die away; 0.4 by default. */
  seconds?: number;
  /** About how many swings there are in a second; 12 by default. */
  frequency?: number;
  /** Never show what lies outside `camera.bounds`. At an edge the picture then swings one way only. */
  keepInBounds?: boolean;
}

/** How far one run of a shake moves the picture now. */
interface Jolt extends Point {
  readonly run: Run;
  readonly keepInBounds: boolean;
}

const TURN = 2 * Math.PI;

function isLive({ run }: Jolt): boolean {
  return !run.isDone;
}

/** From −1 to 1. Two waves whose lengths have no small common multiple look like noise, at any frame rate. */
function swing(angle: number, first: number, second: number): number {
  return 0.7 * sin(angle + first) + 0.3 * sin(angle * 1.618 + second);
}

/** Adds up the shakes of one scene's camera. */
class Shaker {
  private readonly jolts: Jolt[] = [];

  constructor(
    private readonly camera: Camera,
    readonly random: Random,
  ) {}

  joltOf(run: Run, keepInBounds: boolean): Jolt {
    const { jolts } = this;
    retain(jolts, isLive);
    for (let i = 0; i < jolts.length; i++) if (jolts[i].run === run) return jolts[i];
    this.camera.jolt = this.apply;
    return (jolts[jolts.length] = { run, keepInBounds, x: 0, y: 0 });
  }

  private readonly apply = (view: Point): void => {
    const { jolts, camera } = this;
    retain(jolts, isLive);
    if (jolts.length === 0) camera.jolt = null;
    let x = 0;
    let y = 0;
    let confined = false;
    for (let i = 0; i < jolts.length; i++) {
      x += jolts[i].x;
      y += jolts[i].y;
      confined ||= jolts[i].keepInBounds;
    }
    const { bounds, position, viewport, zoom } = camera;
    if (confined && bounds !== null) {
      x = (position.x - confine(position.x - x / zoom, bounds.x, bounds.width, viewport.width / zoom)) * zoom;
      y =
        (position.y - confine(position.y - y / zoom, bounds.y, bounds.height, viewport.height / zoom)) * zoom;
    }
    view.x += x;
    view.y += y;
  };
}

const ShakerKey = sceneKey(
  'Shaker',
  (scene) => new Shaker(scene.use(CameraKey), scene.random.fork('camera shake')),
);

addSavePart<Random>('shake', {
  version: 1,
  isExact: true,
  save: (scene) => scene.services.peek(ShakerKey)?.random,
  read: (saved) => Object.assign(new Random(0), { $words: (saved as Random).$words }),
  load(scene, saved) {
    if (saved) scene.use(ShakerKey).random.$words = saved.$words;
    else scene.services.unregister(ShakerKey);
  },
});

/**
 * Shakes the picture of a scene's camera, on top of `follow` and `bounds`, and leaves `camera.position` alone.
 * Shakes add up. Returns the running process, to cancel, await or make `unscaled`.
 */
export function shakeCamera(scene: Scene, options: ShakeOptions = {}): Process {
  if (!(scene instanceof Scene)) throw new TypeError(`shakeCamera takes a Scene, but got ${show(scene)}.`);
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`shakeCamera takes options such as { strength: 8 }, but got ${show(options)}.`);
  const { strength = 8, seconds = 0.4, frequency = 12, keepInBounds = false } = options;
  const reach = typeof strength === 'object' && strength !== null ? strength : { x: strength, y: strength };
  const reachX = checkNumber('The strength of a shake', reach.x, 0);
  const reachY = checkNumber('The strength of a shake', reach.y, 0);
  checkNumber('The length of a shake, in seconds,', seconds, 0);
  checkPositive('The frequency of a shake', frequency);
  const shaker = scene.use(ShakerKey);
  const phases = [0, 1, 2, 3].map(() => shaker.random.range(0, TURN));
  const shake = timed(seconds, (share, run) => {
    const jolt = shaker.joltOf(run, keepInBounds);
    const angle = share * seconds * frequency * TURN;
    jolt.x = reachX * (1 - share) * swing(angle, phases[0], phases[1]);
    // At the rate of x, the picture would go round one ellipse.
    jolt.y = reachY * (1 - share) * swing(angle * 1.13, phases[2], phases[3]);
  });
  return scene.use(ProcessSystemKey).run(Object.assign(shake, { $label: 'a camera shake' }));
}
