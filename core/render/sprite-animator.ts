import { checkInteger, checkPositive, show } from '../base/check';
import { hasOwn } from '../base/collections';
import { Component, ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { AssetGroup, AssetManagerKey } from './assets/asset-manager';
import { type TextureInput, toTexture } from './assets/texture';
import { checkGrid, type SheetGrid, SpriteComponent } from './sprite-component';

/** A run of frames. */
export interface AnimationClip {
  /** Textures, or with `sheet` the cells of the sprite's texture, counted along the rows. */
  frames: readonly TextureInput[] | readonly number[];
  sheet?: SheetGrid;
  /** Frames a second; 12 by default. */
  fps?: number;
  /** True by default. Otherwise the frame that it ends on stays. */
  loop?: boolean;
}

/** A clip played backwards starts this share of a frame before its end, so that each frame gets equal time. */
const INSIDE = 1e-6;

/** Plays clips on its entity's `SpriteComponent`. */
export class SpriteAnimator extends Component {
  /** The name of the clip that was last played, or null. */
  readonly current: string | null = null;
  /** Whether the clip advances. */
  playing = false;
  /** Seconds into the clip. */
  time = 0;
  /** 2 plays twice as fast, and −1 backwards. */
  speed = 1;
  /** Called when a clip that does not loop has ended, in either direction. */
  onComplete: ((clip: string) => void) | null = null;
  /** @internal */
  $shown = -1;
  /** @internal Keeps every frame loaded, so that none flickers. */
  $assets: AssetGroup | null = null;

  /** @param play The clip to start with. */
  constructor(
    readonly clips: Readonly<Record<string, AnimationClip>>,
    play?: string,
  ) {
    super();
    for (const name of Object.keys(clips)) checkClip(name, clips[name]);
    if (play !== undefined) this.play(play);
  }

  /** The index of the frame that is due. */
  get frame(): number {
    if (this.current === null) return 0;
    const { frames, fps = 12, loop = true } = this.clips[this.current];
    if (!loop && this.$startsFromEnd) return frames.length - 1;
    const index = Math.floor(Math.max(0, this.time) * fps + 1e-9);
    return loop ? index % frames.length : Math.min(index, frames.length - 1);
  }

  /** @internal It is decided by the first update, so that `speed` may be set before or after `play`. */
  get $startsFromEnd(): boolean {
    return this.speed < 0 && this.$shown < 0 && this.time === 0 && this.playing;
  }

  /**
   * Starts a clip from its first frame, or from its last if it does not loop and `speed` is negative.
   * One that is playing goes on, unless `restart`.
   */
  play(name: string, restart = false): void {
    if (!hasOwn(this.clips, name)) {
      throw new Error(
        `There is no clip called ${show(name)}, only ${Object.keys(this.clips).map(show).join(', ')}.`,
      );
    }
    if (name === this.current && this.playing && !restart) return;
    (this as { current: string | null }).current = name;
    this.playing = true;
    this.time = 0;
    this.$shown = -1;
  }

  /** Holds the present frame. */
  stop(): void {
    this.playing = false;
  }

  override update(dt: number): void {
    const { current } = this;
    if (current === null) return;
    const { frames, sheet, fps = 12, loop = true } = this.clips[current];
    const backwards = this.playing && this.speed < 0;
    if (backwards && !loop) {
      const end = (frames.length - INSIDE) / fps;
      if (this.$startsFromEnd || this.time > end) this.time = end;
    }
    // A clip's first frame is shown before any time passes.
    if (this.playing && this.$shown >= 0) this.time += dt * this.speed;
    if (backwards && this.time < 0) {
      const length = frames.length / fps;
      this.time = loop ? (this.time % length) + length : 0;
    }
    if (this.$shown !== this.frame) {
      const sprite = this.sibling(SpriteComponent);
      const frame = frames[(this.$shown = this.frame)];
      if (typeof frame === 'number') sprite.$showCell(frame, sheet!, true);
      else sprite.setTexture(frame);
      if (!sheet) sprite.clearSource();
    }
    if (!this.playing || loop) return;
    if (backwards ? this.time * fps > 1e-9 : this.time * fps + 1e-9 < frames.length) return;
    this.playing = false;
    this.onComplete?.(current);
  }

  /** @internal */
  $lost(): string | null {
    return this.onComplete && 'the onComplete of SpriteAnimator';
  }

  /** @internal */
  override $enter(): void {
    this.$assets = new AssetGroup(this.use(AssetManagerKey));
    for (const { frames, sheet } of Object.values(this.clips)) {
      if (!sheet) for (const frame of frames) this.$assets.hold(toTexture('A frame', frame as TextureInput));
    }
  }

  /** @internal */
  override $exit(): void {
    this.$assets?.dispose();
  }
}
ECSComponent('SpriteAnimator')(SpriteAnimator);
saveBuiltIn(
  SpriteAnimator,
  'SpriteAnimator',
  ['clips', 'current', 'playing', 'time', 'speed', '$shown'],
  ({ clips, current }) => {
    return new SpriteAnimator(
      clips as Record<string, AnimationClip>,
      (current as string | null) ?? undefined,
    );
  },
);

function checkClip(name: string, { frames, sheet, fps = 12 }: AnimationClip): void {
  const what = `clip ${show(name)}`;
  checkPositive(`The fps of ${what}`, fps);
  if (!Array.isArray(frames) || frames.length === 0) throw new Error(`There are no frames in ${what}.`);
  for (const frame of frames) {
    if (sheet) checkInteger(`A cell of ${what}`, frame, 0, checkGrid(sheet) - 1);
    else toTexture(`A frame of ${what}, which has no sheet,`, frame as TextureInput);
  }
}
