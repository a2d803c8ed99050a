import type { Node } from 'cc';
import { HostNode as AnyHostNode, type HostNodeOptions } from '../../core/render/host-node';

export { AuthoringScript } from './authoring-script';
export { createCocosHost } from './cocos-host';
export type { CocosHostOptions } from './shared/creator-views';
export { type CocosSettings, ECSManager } from './ecs-manager';

/** The core's `HostNode`, typed for Creator's nodes. */
export const HostNode = AnyHostNode as new (options: HostNodeOptions<Node>) => AnyHostNode<Node>;
export type HostNode = AnyHostNode<Node>;
