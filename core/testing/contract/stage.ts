import { show } from '../../base/check';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { type Texture, textureFromPixels } from '../../render/assets/texture';
import { cssColor } from '../../base/color';
import type { Insets, Pixels, PointerPhase } from '../../render/host';
import { SpriteComponent, type SpriteOptions } from '../../render/sprite-component';
import { Transform, type TransformOptions } from '../../space/transform';
import type { Engine } from '../../runtime/engine';
import { Scene } from '../../runtime/scene';

/** How the contract suite drives one host: an engine attached to it, on a black surface of 480 × 320 pixels. */
export interface ContractRig {
  readonly engine: Engine;
  /** Settles when a whole frame has run and been drawn. */
  frame(): Promise<void>;
  /** What is on the screen. The label is for naming a file. */
  capture(label: string): Promise<Pixels>;
  /** Real input, sent through the host. Without it, the input cases are refused. */
  input?: {
    key(code: string, down: boolean): Promise<void>;
    mouse(phase: PointerPhase, x: number, y: number): Promise<void>;
    blur(): Promise<void>;
  };
  /** A way to listen to the host. */
  sound?: {
    /** The key of a steady tone that lasts one second, and loops without a break. */
    readonly tone: string;
    /** How loud the output is after a moment of real time, where 1 is the tone at full volume. */
    level(): Promise<number>;
  };
  /** The platform's store, read and written past Keel. */
  store?: {
    read(key: string): Promise<string | null>;
    write(key: string, value: string): Promise<void>;
  };
  /** Sends the game to the background as the platform would, or brings it back. */
  setHidden?(hidden: boolean): Promise<void>;
  /** Has the platform say that so many pixels of each side of the screen are covered. */
  setInsets?(insets: Insets): Promise<void>;
  /** A picture for which nine-slice borders were set in the editor, and what they are from its untrimmed sides. */
  sliced?: { readonly key: string; readonly borders: Insets };
}

/** One thing that every host must do. `run` rejects with what differed. */
export interface ContractCase {
  readonly name: string;
  /** Whether it needs the rig's `input`. */
  readonly needsInput: boolean;
  /** The rig's other abilities that it needs. On a rig that lacks one, it checks nothing and resolves. */
  readonly needs?: readonly ('sound' | 'store' | 'setHidden' | 'setInsets' | 'sliced')[];
  run(rig: ContractRig): Promise<void>;
}

/** @internal x, y and the colour that must be there. */
export type Probe = readonly [number, number, number];

export const [BLACK, RED, GREEN, BLUE, YELLOW, WHITE] = [0, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xffffff];
/** Each channel may be this far off. */
const TOLERANCE = 6;

/** @internal A texture of 32 × 32 pixels from 0xAARRGGBB for its top left, top right, bottom left and bottom right. */
export function quadrants(...colors: number[]): Texture {
  const data = new Uint8Array(32 * 32 * 4).map((_, i) => {
    const color = colors[((i >> 2) % 32 < 16 ? 0 : 1) + (i < 16 * 32 * 4 ? 0 : 2)];
    return color >>> [16, 8, 0, 24][i % 4];
  });
  return textureFromPixels({ width: 32, height: 32, data });
}

/** @internal A new scene on a rig, with short ways to fill it and to look at it. */
export class Stage {
  readonly scene = new Scene();
  /** Red, green, blue and yellow. */
  readonly card = quadrants(0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffff00);
  private pixels!: Pixels;
  private shots = 0;

  constructor(
    readonly rig: ContractRig,
    private readonly name: string,
  ) {
    rig.engine.setScene(this.scene);
  }

  put(x: number, y: number, component: Component, pose: TransformOptions = {}): Entity {
    const entity = this.scene.createEntity();
    entity.addComponents([new Transform({ position: { x, y }, ...pose }), component]);
    return entity;
  }

  /** A square of 40 pixels. */
  sprite(x: number, y: number, options: SpriteOptions = {}, pose?: TransformOptions): SpriteComponent {
    return this.put(x, y, new SpriteComponent({ width: 40, height: 40, ...options }), pose).get(
      SpriteComponent,
    );
  }

  /** The probes for the quadrants of a square of 40 pixels. */
  corners(x: number, y: number, ...colors: number[]): Probe[] {
    return colors.map((color, i) => [x + (i & 1 ? 10 : -10), y + (i & 2 ? 10 : -10), color]);
  }

  async look(...probes: Probe[]): Promise<void> {
    await this.rig.frame();
    this.pixels = await this.rig.capture(`${this.name.replace(/\W+/g, '-')}-${++this.shots}`);
    const wrong = probes.filter(([x, y, color]) => !near(this.colorAt(x, y), color, TOLERANCE));
    const describe = ([x, y, color]: Probe): string =>
      `(${x}, ${y}) is ${cssColor(this.colorAt(x, y))}, not ${cssColor(color)}`;
    if (wrong.length > 0) throw new Error(`In picture ${this.shots}, ${wrong.map(describe).join('; ')}.`);
  }

  /** The box around the pixels of about this colour in the last picture, as left, top, right and bottom. */
  inkOf(color: number): number[] {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let y = 0; y < this.pixels.height; y++) {
      for (let x = 0; x < this.pixels.width; x++) {
        if (!near(this.colorAt(x, y), color, 50)) continue;
        box.splice(
          0,
          4,
          Math.min(box[0], x),
          Math.min(box[1], y),
          Math.max(box[2], x + 1),
          Math.max(box[3], y + 1),
        );
      }
    }
    return box;
  }

  expect(what: string, actual: unknown, expected: unknown): void {
    if (JSON.stringify(actual) !== JSON.stringify(expected))
      throw new Error(`${what}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}.`);
  }

  expectNear(what: string, actual: number[], expected: number[], tolerance: number): void {
    if (expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance)) return;
    throw new Error(
      `${what}: ${actual.map(show).join(', ')}, not within ${tolerance} of ${expected.join(', ')}.`,
    );
  }

  private colorAt(x: number, y: number): number {
    const { data, width } = this.pixels;
    const at = (y * width + x) * 4;
    return (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  }
}

function near(a: number, b: number, tolerance: number): boolean {
  return [16, 8, 0].every((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) <= tolerance);
}

/** @internal */
export function contractCase(
  name: string,
  body: (stage: Stage) => Promise<void>,
  needsInput = false,
): ContractCase {
  return {
    name,
    needsInput,
    async run(rig) {
      if (needsInput && !rig.input) throw new Error(`The case "${name}" needs a rig with input.`);
      const earlier = rig.engine.errors.recent.slice();
      await body(new Stage(rig, name));
      const report = rig.engine.errors.recent.find((each) => earlier.indexOf(each) < 0);
      if (report) throw report.error;
    },
  };
}
