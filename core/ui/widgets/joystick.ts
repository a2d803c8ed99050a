import { checkName, checkNumber } from '../../base/check';
import { type Point, Vec2 } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import { InputManagerKey } from '../../input/input-manager';
import { Textures } from '../../render/assets/texture';
import type { Painter } from '../../render/sync/painter';
import type { Scene } from '../../runtime/scene';
import type { Absolute } from '../../space/transform';
import { Fill, type PanelBackground } from '../fill';
import { Axes, type Gesture, type Signal } from '../pointers/gesture';
import { fade, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UIJoystick`. By default it is as large as its ring. */
export interface UIJoystickOptions extends WidgetOptions {
  /** It presses the codes of this name with `Left`, `Right`, `Up` and `Down` after it; `Stick` by default. */
  name?: string;
  /** How far the knob goes from the middle; 70 by default. */
  radius?: number;
  /** The share of that in which it counts as at rest; 0.15 by default. */
  deadZone?: number;
  /** Whether its middle goes to where the finger lands. Give it a large `width` and `height` then. */
  floating?: boolean;
  ring?: PanelBackground | null;
  knob?: PanelBackground | null;
}

const SIDES = ['Left', 'Right', 'Up', 'Down'];
/** A side counts as pressed within 67.5° of it, which makes eight equal ways. */
const EIGHT_WAYS = 0.3827;

/** A stick on the screen, which feeds the action map as keys do. */
export class UIJoystick extends UIWidget {
  /** At most 1 long, and zero at rest. */
  readonly direction: Readonly<Vec2> = new Vec2();
  private readonly codes: string[];
  private readonly radius: number;
  private readonly deadZone: number;
  private readonly floating: boolean;
  private readonly ring: Fill;
  private readonly knob: Fill;
  private readonly middle = new Vec2();
  private readonly reach = new Vec2();
  private holder: Gesture | null = null;

  constructor(options: UIJoystickOptions = {}) {
    const radius = checkNumber('radius', options.radius ?? 70, 1);
    super({ width: 2 * radius, height: 2 * radius, ...options });
    const {
      ring = { texture: Textures.circle, alpha: 0.2 },
      knob = { texture: Textures.circle, alpha: 0.6 },
    } = options;
    this.codes = SIDES.map((side) => checkName('The name of a joystick', options.name ?? 'Stick') + side);
    this.radius = radius;
    this.deadZone = checkNumber('deadZone', options.deadZone ?? 0.15, 0, 0.9);
    this.floating = options.floating ?? false;
    this.$fills.push((this.ring = new Fill(ring)), (this.knob = new Fill(knob)));
  }

  /** @internal */
  override $axes(): number {
    return Axes.Both;
  }

  /** @internal A second finger does not move it. */
  override $signal(signal: Signal, gesture: Gesture): boolean {
    if (signal === 'onPress' && this.holder === null) {
      this.holder = gesture;
      if (this.floating) this.middle.copy(gesture.local);
      else this.middle.set(this.$frame.width / 2, this.$frame.height / 2);
    }
    if (gesture !== this.holder) return false;
    if (signal === 'onRelease') this.holder = null;
    this.push(this.holder ? gesture.local : this.middle);
    return false;
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, origin: Point): void {
    const { radius, reach } = this;
    const x = origin.x + (this.holder ? this.middle.x : this.$frame.width / 2);
    const y = origin.y + (this.holder ? this.middle.y : this.$frame.height / 2);
    fade(this, own);
    super.$paintBack(painter, own, origin);
    this.ring.paint(painter, own, x - radius, y - radius, 2 * radius, 2 * radius);
    this.knob.paint(
      painter,
      own,
      x + reach.x - radius * 0.4,
      y + reach.y - radius * 0.4,
      radius * 0.8,
      radius * 0.8,
    );
  }

  /** @internal */
  override $join(scene: Scene): void {
    super.$join(scene);
    if (scene.engine) for (const code of this.codes) scene.use(InputManagerKey).button(code);
  }

  /** @internal */
  override $release(): void {
    if (this.holder !== null) this.push(this.middle);
    this.holder = null;
    super.$release();
  }

  private push(to: Point): void {
    const { radius, deadZone, reach } = this;
    const share = Math.min(1, reach.copy(to).subtract(this.middle).length() / radius);
    const direction = (this.direction as Vec2)
      .copy(reach.normalize())
      .scale(Math.max(0, share - deadZone) / (1 - deadZone));
    // Adding 0 turns −0 into 0.
    direction.set(direction.x + 0, direction.y + 0);
    reach.scale(share * radius);
    const input = this.$scene!.use(InputManagerKey);
    [-direction.x, direction.x, -direction.y, direction.y].forEach((strength, i) => {
      const button = input.button(this.codes[i]);
      const isDown = strength > EIGHT_WAYS * direction.length();
      button.strength = strength > 0 ? strength : null;
      button.reportNow(isDown);
    });
  }
}
ECSComponent('UIJoystick')(UIJoystick);
