import {
  type Asset,
  assetManager,
  Canvas,
  Component,
  type Node,
  type Prefab,
  Scene,
  type SpriteFrame,
  UIOpacity,
  UIRenderer,
  UITransform,
  view,
} from 'cc';
import type { EngineNodes } from '../../core/authoring/live-editor';
import { gameWatch } from '../../core/hosting/host-driver';
import { placeInCreator } from './shared/creator-place';

function pathOf(uuid: string): string | null {
  let key: string | null = null;
  assetManager.bundles.forEach((bundle) => {
    const path = (bundle.getAssetInfo(uuid) as { path?: string } | null)?.path;
    if (path && key === null) key = bundle.name === 'resources' ? path : `${bundle.name}:${path}`;
  });
  return key;
}

/** A key has its file's extension, for the hosts that need one. */
function keyOf(asset: Asset, type: string): string {
  const path = pathOf(asset.uuid);
  // An asset outside every bundle has no path in a build.
  if (path === null) return `uuid:${asset.uuid}`;
  if (type !== 'texture') return path + (/\.\w+$/.exec(asset.nativeUrl)?.[0] ?? '');
  const stem = path.replace(/\/spriteFrame$/, '');
  if (stem === path) return path.replace(/\/([^/]*)$/, '#$1');
  const { image } = (asset as SpriteFrame).texture as { image?: Asset };
  return stem + (/\.(jpe?g|webp)$/.exec(image?.nativeUrl ?? '')?.[0] ?? '.png');
}

const nodes: EngineNodes<Node> = {
  fullChannel: 255,
  designSize: () => view.getDesignResolutionSize(),
  childrenOf: (node) => node.children,
  componentsOf: (node) => node.components,
  keyOf: (asset, type) => keyOf(asset as Asset, type),
  openPrefab: (prefab, read) => read((prefab as Prefab).data),
  isBusy: (node) =>
    node.components.some(
      (each) =>
        !(each instanceof AuthoringScript || each instanceof UITransform || each instanceof UIOpacity),
    ),
  placeOf(node) {
    const fader = node.getComponent(UIOpacity);
    return placeInCreator({
      position: node.position,
      rotation: node.rotation,
      angle: node.angle,
      scale: node.scale,
      opacity: fader?.enabled ? fader.opacity : 255,
      alpha: node.getComponent(UIRenderer)?.color.a ?? 255,
      active: node.active,
      design: node.parent instanceof Scene ? view.getDesignResolutionSize() : null,
      isCanvas: node.getComponent(Canvas) !== null,
    });
  },
};

/** The base of the scripts that `keel-ecs generate` writes. A node that has one becomes an entity. */
export class AuthoringScript extends Component {
  /** @internal */
  static get $nodes(): EngineNodes<Node> {
    return nodes;
  }

  protected override onLoad(): void {
    gameWatch.woke?.(this.node);
  }
}
