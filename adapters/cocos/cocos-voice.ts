import { type AudioClip, AudioSource, Node } from 'cc';
import type { HostVoice, HostVoiceState } from '../../core/render/host';

/** By the engine's `AudioState`. A source that the engine has paused goes on by itself. */
const STATES: readonly HostVoiceState[] = ['waiting', 'playing', 'playing', 'stopped', 'playing'];

/** @internal The source's node is in no scene, so a switch of scene does not stop it. */
export function playClip(clip: AudioClip, volume: number, loop: boolean, offset: number): HostVoice {
  const source = Object.assign(new Node().addComponent(AudioSource), { clip, volume, loop });
  let ended = false;
  source.node.on('ended', () => (ended = true));
  if (offset > 0) source.currentTime = offset;
  source.play();
  return {
    state: () => (ended ? 'ended' : STATES[source.state]),
    position: () => source.currentTime,
    setVolume: (next) => (source.volume = next),
    // It stops the player and frees it. The engine calls it only for a node that has been in a scene.
    stop: () => source.onDestroy(),
  };
}
