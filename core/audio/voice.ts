import { checkNumber } from '../base/check';
import type { AssetEntry } from '../render/assets/asset-manager';
import { Playback } from './playback';
import type { Clip } from './sound';
import type { SoundChannel } from './sound-channel';

/** @internal What a voice needs of its mixer. */
export interface VoiceOwner {
  readonly master: SoundChannel;
  hasHost(): boolean;
  /** Hears once that a voice is over. */
  retire(voice: Voice, entry: AssetEntry): void;
}

/** @internal */
export interface VoiceSettings {
  readonly key: string;
  readonly channel: SoundChannel;
  readonly volume: number;
  readonly loop: boolean;
  readonly fade: number;
  readonly maxDelay: number;
  readonly isMusic: boolean;
}

/** One playing of a sound. Once it is over, its methods do nothing. */
export class Voice {
  /** The key of its sound. */
  readonly key: string;
  /** The channel that it plays on. */
  readonly channel: SoundChannel;
  /** Whether it repeats until it is stopped. */
  readonly loop: boolean;
  /** @internal */
  readonly isMusic: boolean;
  private readonly playback: Playback;
  private readonly maxDelay: number;
  private level: number;
  private target: number;
  /** Seconds until `level` is at `target`. */
  private fading: number;
  private waited = 0;
  private isHeard = false;
  private state: 'going' | 'stopping' | 'over' = 'going';

  /** @internal */
  constructor(
    private readonly owner: VoiceOwner,
    private readonly entry: AssetEntry,
    { key, channel, volume, loop, fade, maxDelay, isMusic }: VoiceSettings,
  ) {
    this.key = key;
    this.channel = channel;
    this.loop = loop;
    this.isMusic = isMusic;
    this.maxDelay = maxDelay;
    this.level = fade > 0 ? 0 : volume;
    this.target = volume;
    this.fading = fade;
    this.playback = new Playback(loop, loop || isMusic);
    this.refresh();
  }

  /** True until it has ended, been stopped or been dropped; so also while it waits to start. */
  get isPlaying(): boolean {
    return this.state !== 'over';
  }

  /** Its own volume now, from 0 to 1. Setting it ends a fade, unless that is the one of `stop`. */
  get volume(): number {
    return this.level;
  }
  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** Moves its volume evenly, in seconds of real time. */
  fadeTo(volume: number, seconds: number): void {
    checkNumber('The volume of a sound', volume, 0, 1);
    checkNumber('The length of a fade', seconds, 0);
    if (this.state !== 'going') return;
    this.target = volume;
    this.fading = seconds;
    if (seconds === 0) this.level = volume;
    this.refresh();
  }

  /** Ends it, at once or after fading out for so many seconds. */
  stop(fade = 0): void {
    if (checkNumber('The length of a fade', fade, 0) === 0 || !this.isHeard) return this.end();
    if (this.state === 'stopping') this.fading = Math.min(this.fading, fade);
    this.fadeTo(0, fade);
    if (this.state === 'going') this.state = 'stopping';
  }

  /** @internal */
  get isStopping(): boolean {
    return this.state !== 'going';
  }

  /** @internal Tells the host its volume. */
  refresh(): void {
    this.playback.setVolume(this.level * this.channel.gain * this.owner.master.gain);
  }

  /** @internal The game is hidden. */
  suspend(): void {
    if (this.state === 'stopping' || this.playback.hasEnded()) return this.end();
    this.playback.suspend();
    this.isHeard = false;
  }

  /** @internal A dt of 0 only starts it. */
  update(dt: number): void {
    const state = this.advance(dt);
    this.isHeard = state === 'playing';
    if (state === 'over') return this.end();
    if (state === 'waiting') {
      if ((this.waited += dt) > this.maxDelay || this.state === 'stopping') this.end();
      return;
    }
    this.waited = 0;
    if (this.fading <= 0) return;
    this.level =
      dt < this.fading ? this.level + ((this.target - this.level) * dt) / this.fading : this.target;
    this.fading -= dt;
    if (this.fading <= 0 && this.state === 'stopping') this.end();
    else this.refresh();
  }

  private advance(dt: number): 'waiting' | 'playing' | 'over' {
    const { entry } = this;
    const clip = entry.value as Clip | null;
    if (clip?.sound) return clip.isLost() ? 'waiting' : this.playback.update(clip, dt);
    if (clip === null && this.owner.hasHost()) return entry.pending ? 'waiting' : 'over';
    // With no audio, a sound has no length.
    return this.loop || dt === 0 ? 'playing' : 'over';
  }

  private end(): void {
    if (this.state === 'over') return;
    this.state = 'over';
    try {
      this.playback.suspend();
    } finally {
      this.owner.retire(this, this.entry);
    }
  }
}
