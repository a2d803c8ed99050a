import { ServiceKey } from 'keel-ecs';

export const ARENA = { width: 960, height: 640 };

/** What outlives a scene. */
export interface Session {
  /** Whether the game plays itself. Any input takes over. */
  selfPlay: boolean;
  score: number;
  best: number;
  wave: number;
}

export const SessionKey = ServiceKey<Session>('Session');
