export { type GameStorage, StorageKey } from './game-storage';
