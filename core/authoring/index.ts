export { authors } from './authors';
export type { Level, LevelEntity, LevelInput } from './level';
export { addLevel, definePrefabs, spawnPrefab } from './prefabs';
