import type { EngineNodes } from '../../core/authoring/live-editor';
import { absentScript, type LayaScript, type Or } from '../../core/hosting/engine-global';
import { gameWatch } from '../../core/hosting/host-driver';
import { findLaya, requireLaya, type Script as PlainScript, type Sprite } from './laya-api';
import { inLayaOrder, keyInLaya, placeInLaya } from './laya-place';
import { layaTree } from './laya-tree';

/** What only authoring reads of the engine. */
type Placed = Sprite & {
  readonly pivotX: number;
  readonly pivotY: number;
  readonly components: readonly { enabled: boolean }[];
  readonly texture: unknown;
  readonly _graphics: { cmds: unknown[] } | null;
};
interface Assets {
  AssetDb: { inst: { UUID_to_URL(uuid: string): string | undefined } };
  stage: { designWidth: number; designHeight: number };
}

function keyOf(asset: unknown, folder: string | undefined): string {
  let url = typeof asset === 'string' ? asset : (asset as { url: string }).url;
  if (url.indexOf('res://') === 0)
    url = (requireLaya() as unknown as Assets).AssetDb.inst.UUID_to_URL(url.slice(6)) ?? url;
  return url.indexOf('://') > 0 ? url : keyInLaya(url, folder);
}

const nodes: EngineNodes<Placed> = {
  fullChannel: 1,
  designSize() {
    const { stage } = requireLaya() as unknown as Assets;
    return { width: stage.designWidth, height: stage.designHeight };
  },
  childrenOf: (node) => inLayaOrder(layaTree.childrenOf(node) as Placed[], ({ zOrder }) => zOrder),
  placeOf: placeInLaya,
  componentsOf: (node) => node.components,
  keyOf: (asset, _, folder) => keyOf(asset, folder),
  isBusy: (node) =>
    node.constructor !== requireLaya().Sprite ||
    Boolean(node.texture || node._graphics?.cmds.length) ||
    node.components.some((each) => !(each instanceof AuthoringScript)),
  openPrefab(prefab, read) {
    const node = (prefab as { create(): Placed }).create();
    try {
      return read(node);
    } finally {
      node.destroy(true);
    }
  },
};

const Script = /* @__PURE__ */ (() => findLaya()?.Script ?? absentScript(requireLaya))() as Or<
  LayaScript,
  new () => PlainScript
>;

/** The base of the scripts that `keel-ecs generate` writes. A node that has one becomes an entity. */
export class AuthoringScript extends Script {
  /** @internal */
  static get $nodes(): unknown {
    return nodes;
  }

  /** Tells the running game of its node. */
  onEnable(): void {
    gameWatch.woke?.(this.owner);
  }
}
