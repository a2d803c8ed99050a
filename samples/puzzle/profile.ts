import { type Scene, ServiceKey } from 'keel-ecs';
import { type Language, WORDS, type Words } from './words';

/** What is kept from one run to the next. */
export interface Profile {
  /** The best result of each level that was won. The level after those is open too. */
  stars: number[];
  volume: number;
  language: Language;
}

export const ProfileKey = ServiceKey<Profile>('Profile');
export const SAVE_NAME = 'gems/profile';

export const wordsOf = (scene: Scene): Words => WORDS[scene.use(ProfileKey).language];
