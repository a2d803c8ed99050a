export { AudioKey, type AudioMixer, type MusicOptions, type PlayedSound, type PlayOptions } from './mixer';
export { Sound, sound, type SoundInput } from './sound';
export type { SoundChannel } from './sound-channel';
export type { Voice } from './voice';
