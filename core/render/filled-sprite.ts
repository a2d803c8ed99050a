import { checkChoice, checkNumber } from '../base/check';
import { ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { PlainPose, takePose } from '../space/pose';
import type { Absolute } from '../space/transform';
import { Cutter } from './pieces/cutter';
import { SpriteComponent, type SpriteOptions } from './sprite-component';
import type { Painter } from './sync/painter';
import { SpriteSlot } from './sync/slots';

/** The way in which a `FilledSprite` grows. */
export type FillDirection = 'right' | 'left' | 'down' | 'up' | 'clockwise' | 'anticlockwise';

/** Starting values of a `FilledSprite`. */
export interface FilledOptions extends SpriteOptions {
  /** How much of it shows, from 0 to 1; all by default. */
  share?: number;
  /** `right` by default. */
  direction?: FillDirection;
  /** Where a dial starts, in radians clockwise from the top. */
  startAngle?: number;
}

const DIRECTIONS: readonly FillDirection[] = ['right', 'left', 'down', 'up', 'clockwise', 'anticlockwise'];
const cutter = new Cutter();
const pose = new PlainPose();

/** A sprite that shows a share of itself, as a bar or as a dial about its middle. */
export class FilledSprite extends SpriteComponent {
  /** How much of it shows, from 0 to 1. */
  share: number;
  direction: FillDirection;
  /** Where a dial starts, in radians clockwise from the top. */
  startAngle: number;
  /** @internal A dial past its half is two pieces. */
  readonly $second = new SpriteSlot();

  constructor(options: FilledOptions = {}) {
    super(options);
    this.share = checkNumber('share', options.share ?? 1, 0, 1);
    this.direction = checkChoice('direction', options.direction ?? 'right', DIRECTIONS);
    this.startAngle = checkNumber('startAngle', options.startAngle ?? 0);
  }

  /** @internal */
  override $draw(painter: Painter, world: Absolute): void {
    const region = this.$resolve(painter.assets);
    const { share, direction, anchor } = this;
    if (region === null || !(share > 0)) return;
    if (share >= 1) return super.$draw(cutter.begin(painter), world);
    const natural = this.$natural(region);
    const width = this.width ?? natural.sourceWidth;
    const height = this.height ?? natural.sourceHeight;
    const x = (0.5 - anchor.x) * width;
    const y = (0.5 - anchor.y) * height;
    takePose(pose, world);
    if (this.flipX) pose.scaleX = -pose.scaleX;
    if (this.flipY) pose.scaleY = -pose.scaleY;

    const cut = cutter.begin(painter);
    const nx = direction === 'left' ? 1 : direction === 'right' ? -1 : 0;
    const ny = direction === 'up' ? 1 : direction === 'down' ? -1 : 0;
    if (nx !== 0 || ny !== 0) {
      cutter.keepBeyond(pose, nx, ny, nx * x + ny * y + (0.5 - share) * (nx !== 0 ? width : height));
      return super.$draw(cut, world);
    }
    const sweep = share * 2 * Math.PI;
    const start = this.startAngle - (direction === 'clockwise' ? 0 : sweep);
    keepWedge(x, y, start, start + Math.min(Math.PI, sweep));
    super.$draw(cut, world);
    if (share <= 0.5) return;
    cutter.begin(painter);
    keepWedge(x, y, start + Math.PI, start + sweep);
    super.$draw(cut, world, this.$second);
  }
}
ECSComponent('FilledSprite')(FilledSprite);
saveBuiltIn(FilledSprite, 'FilledSprite', ['share', 'direction', 'startAngle']);

/** Keeps what lies between two hands of a clock, which are at most half a turn apart. */
function keepWedge(x: number, y: number, from: number, to: number): void {
  cutter.keepBeyond(pose, Math.cos(from), Math.sin(from), x * Math.cos(from) + y * Math.sin(from));
  cutter.keepBeyond(pose, -Math.cos(to), -Math.sin(to), -x * Math.cos(to) - y * Math.sin(to));
}
