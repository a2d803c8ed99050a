import { Disposer } from '../../core/hosting/disposer';
import type { HostSound, HostVoice } from '../../core/render/host';

/** The events in which one browser or another lets a context start. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];
/** The time constant of a change of volume, in seconds. A jump would click. */
const SMOOTHING = 0.005;

/** @internal The sound of a canvas host. */
export class WebAudio {
  private readonly context: AudioContext;
  private readonly disposer = new Disposer();

  constructor(page: Window & typeof globalThis) {
    this.context = new page.AudioContext();
    // They stay, since iOS suspends a context again for a call.
    for (const type of GESTURES) this.disposer.listen(page, type, () => this.resume(), true);
  }

  load(file: Promise<Uint8Array>): Promise<HostSound> {
    // Decoding takes the buffer away, so it gets a copy.
    return file
      .then((bytes) => this.context.decodeAudioData(new Uint8Array(bytes).buffer))
      .then((buffer) => ({ play: this.play.bind(this, buffer) }));
  }

  close(): void {
    this.disposer.dispose();
    this.context.close().catch(() => undefined);
  }

  private resume(): void {
    if (this.context.state !== 'running') this.context.resume().catch(() => undefined);
  }

  private play(buffer: AudioBuffer, volume: number, loop: boolean, offset: number): HostVoice {
    const { context } = this;
    const source = Object.assign(context.createBufferSource(), { buffer, loop });
    const gain = context.createGain();
    const zero = context.currentTime - offset;
    let ended = false;
    gain.gain.value = volume;
    source.onended = () => (ended = true);
    source.connect(gain);
    gain.connect(context.destination);
    source.start(0, offset);
    this.resume();
    return {
      state: () => (ended ? 'ended' : context.state === 'running' ? 'playing' : 'waiting'),
      position() {
        const time = context.currentTime - zero;
        return loop ? time % buffer.duration : Math.min(time, buffer.duration);
      },
      setVolume: (next) => gain.gain.setTargetAtTime(next, context.currentTime, SMOOTHING),
      stop() {
        source.stop();
        gain.disconnect();
      },
    };
  }
}
