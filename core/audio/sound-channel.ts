import { checkChoice, checkNumber } from '../base/check';

/** A volume and a mute for a group of sounds. A change is heard at once. */
export class SoundChannel {
  private level = 1;
  private isMuted = false;

  /** @internal */
  constructor(
    /** Such as `music`. */
    readonly name: string,
    private readonly changed: () => void,
  ) {}

  /** From 0 to 1. */
  get volume(): number {
    return this.level;
  }
  set volume(volume: number) {
    this.level = checkNumber(`The volume of ${this.name}`, volume, 0, 1);
    this.changed();
  }

  /** While true, its sounds go on unheard, and `volume` keeps its value. */
  get muted(): boolean {
    return this.isMuted;
  }
  set muted(muted: boolean) {
    this.isMuted = checkChoice(`The mute of ${this.name}`, muted, [true, false]);
    this.changed();
  }

  /** @internal */
  get gain(): number {
    return this.isMuted ? 0 : this.level;
  }
}
