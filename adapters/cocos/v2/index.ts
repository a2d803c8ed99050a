import type { Cocos2Node, Or } from '../../../core/hosting/engine-global';
import { HostNode as AnyHostNode, type HostNodeOptions } from '../../../core/render/host-node';

export type { CocosHostOptions } from '../shared/creator-views';
export { createCocosHost } from './cocos2-host';
export { type CocosSettings, ECSManager } from './ecs-manager';

type Node = Or<Cocos2Node, object>;

/** The core's `HostNode`, typed for `cc.Node`. */
export const HostNode = AnyHostNode as new (options: HostNodeOptions<Node>) => AnyHostNode<Node>;
export type HostNode = AnyHostNode<Node>;
