// An entity's position replicates by itself when it is in a NetworkTransform.
export { NetworkTransform as PositionComponent } from 'keel-ecs/network';
