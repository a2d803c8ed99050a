import type { LayaSprite, Or } from '../../core/hosting/engine-global';
import { HostNode as AnyHostNode, type HostNodeOptions } from '../../core/render/host-node';

export { AuthoringScript } from './authoring-script';
export { ECSManager, type LayaSettings } from './ecs-manager';
export { createLayaHost, type LayaHostOptions } from './laya-host';

type Sprite = Or<LayaSprite, object>;

/** The core's `HostNode`, typed for `Laya.Sprite`. */
export const HostNode = AnyHostNode as new (options: HostNodeOptions<Sprite>) => AnyHostNode<Sprite>;
export type HostNode = AnyHostNode<Sprite>;
