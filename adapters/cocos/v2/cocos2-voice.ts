import type { HostVoice } from '../../../core/render/host';
import { requireCc } from './cc2-api';

/** Of the engine's `AudioState`. It forgets a voice that was stopped, and then answers with an error. */
const ERROR = -1;
const STOPPED = 3;

/** @internal A voice that is neither the engine's music nor one of its effects, so their volumes stay the user's. */
export function playClip(clip: object, volume: number, loop: boolean, offset: number): HostVoice {
  const cc = requireCc();
  const audio = cc.audioEngine!;
  const id = audio.play(clip, loop, volume);
  let ended = false;
  audio.setFinishCallback(id, () => (ended = !loop));
  if (offset > 0) audio.setCurrentTime(id, offset);
  return {
    state() {
      const state = audio.getState(id);
      // After a seek, the engine swallows the callback.
      if (ended || (state === STOPPED && offset > 0 && !loop)) return 'ended';
      if (state === ERROR) return 'stopped';
      // An audio element that the browser holds back counts as stopped.
      return state === STOPPED || cc.sys.__audioSupport?.context?.state === 'suspended'
        ? 'waiting'
        : 'playing';
    },
    position: () => audio.getCurrentTime(id),
    setVolume: (next) => audio.setVolume(id, next),
    stop: () => audio.stop(id),
  };
}
