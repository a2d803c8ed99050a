/** All that the duel's rules need of `keel-ecs/server`. */
import { ServiceKey } from 'keel-ecs';

export const RoomKey = ServiceKey('Room');
