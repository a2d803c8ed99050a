import type { HostVoice } from '../../core/render/host';
import { type ChannelInternals, requireLaya, type SoundChannel } from './laya-api';

/** @internal Music is played as a sound too, since the engine has one music channel, and that is the user's. */
export function playSound(path: string, volume: number, loop: boolean, offset: number): HostVoice | null {
  const { SoundManager, Mesh2DRender } = requireLaya();
  // 3.3 would loop back to the offset, so it plays only to the end.
  const loops = loop && !(offset && Mesh2DRender) ? 0 : 1;
  const channel: (SoundChannel & ChannelInternals) | null = SoundManager.playSound(
    path,
    loops,
    null as never,
    null as never,
    offset,
  );
  // 3.2 refuses while it is muted or has lost the focus.
  if (!channel) return null;
  let ended = false;
  channel.on('complete', () => (ended = true));
  channel.volume = volume;
  // 3.2 slides there from full volume, which clicks.
  const { gain } = channel;
  if (gain) gain.gain.value = volume;
  return {
    state() {
      if (channel.isStopped) return ended ? 'ended' : 'stopped';
      return channel.paused || (gain && gain.context.state !== 'running') ? 'waiting' : 'playing';
    },
    position: () => channel.position % (channel.duration || Infinity),
    setVolume: (next) => (channel.volume = next),
    stop: () => channel.stop(),
  };
}
