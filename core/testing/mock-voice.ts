import { removeFrom } from '../base/collections';
import type { HostVoice, HostVoiceState } from '../render/host';

/** A sound that a `MockHost` is playing. Time does not move it: a test sets its `position` and its `state`. */
export interface MockVoice {
  readonly key: string;
  readonly loop: boolean;
  /** What would be heard: the voice's, its channel's and the master volume together. */
  volume: number;
  position: number;
  /** Set it to `ended` to have the sound end. */
  state: HostVoiceState;
}

/** @internal Keeps a voice in a list until it is stopped. */
export function playMockVoice(voices: MockVoice[], voice: MockVoice): HostVoice {
  voices.push(voice);
  return {
    state: () => voice.state,
    position: () => voice.position,
    setVolume: (volume) => (voice.volume = volume),
    stop: () => removeFrom(voices, voice),
  };
}
