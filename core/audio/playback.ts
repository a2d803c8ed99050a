/**
 * Keeps one sound going on a host.
 *
 * Hosts differ in how they pause, and some do it wrongly for a loop. So there is one way to break off, whether the game
 * is hidden, the engine stops the sound or the file is loaded anew: the host's voice ends, and another starts at its position.
 */
import { globals } from '../base/platform';
import type { HostVoice } from '../render/host';
import type { Clip } from './sound';

/** Seconds between tries while the engine refuses to play. */
const RETRY = 0.25;
/** A sound that the engine stops this often with no progress is given up. */
const MAX_FAILURES = 3;

/** Whether the browser says that the player has touched the page or pressed a key. */
function hasHadGesture(): boolean {
  const navigator = globals().navigator as { userActivation?: { hasBeenActive: boolean } } | undefined;
  return navigator?.userActivation?.hasBeenActive === true;
}

/** @internal */
export class Playback {
  private clip: Clip | null = null;
  private voice: HostVoice | null = null;
  private volume = 0;
  private position = 0;
  private startedAt = 0;
  private failures = 0;
  /** Seconds until the next try. */
  private rest = 0;
  /** Seconds for which the host has held the voice back since a gesture, and how many it may. */
  private held = 0;
  private patience = RETRY;

  /** @param persists Whether it goes on after the engine has stopped it. */
  constructor(
    private readonly loop: boolean,
    private readonly persists: boolean,
  ) {}

  /** Starts the sound if need be, and says where it stands. */
  update(clip: Clip, dt: number): 'waiting' | 'playing' | 'over' {
    if (this.voice === null && (this.rest -= dt) <= 0) this.start(clip);
    const { voice } = this;
    if (voice === null) return 'waiting';
    const state = voice.state();
    if (state === 'playing') {
      this.position = voice.position();
      return state;
    }
    if (state === 'waiting') return this.wait(dt);
    this.suspend();
    if (state === 'ended') {
      if (!this.loop) return 'over';
      this.position = 0;
      this.start(clip);
      return 'playing';
    }
    this.failures = this.position === this.startedAt ? this.failures + 1 : 0;
    this.rest = RETRY;
    return this.persists && this.failures < MAX_FAILURES ? 'waiting' : 'over';
  }

  setVolume(volume: number): void {
    if (volume !== this.volume) this.voice?.setVolume(volume);
    this.volume = volume;
  }

  /** Whether the host has played it to its end. */
  hasEnded(): boolean {
    return !this.loop && this.voice?.state() === 'ended';
  }

  /** Stops the host's voice. The next `update` goes on from there. */
  suspend(): void {
    const { voice } = this;
    this.clip?.players.delete(this);
    this.voice = this.clip = null;
    this.rest = this.held = 0;
    if (voice?.state() === 'playing') this.position = voice.position();
    voice?.stop();
  }

  private start(clip: Clip): void {
    this.rest = RETRY;
    this.startedAt = this.position;
    this.voice = clip.sound!.play(this.volume, this.loop, this.position);
    if (this.voice !== null) (this.clip = clip).players.add(this);
  }

  /** Engines wait for a press on their own canvas. After a key, or a press elsewhere, only a new voice wakes them. */
  private wait(dt: number): 'waiting' {
    if (this.persists && hasHadGesture() && (this.held += dt) > this.patience) {
      this.patience *= 2;
      this.suspend();
    }
    return 'waiting';
  }
}
