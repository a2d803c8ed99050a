import type { Point, Size } from '../base/vec2';
import type { AssetManager } from '../render/assets/asset-manager';
import type { Painter } from '../render/sync/painter';
import type { Absolute } from '../space/transform';
import type { FlexLayout } from './flex-layout';
import type { UIPanel } from './ui-panel';

/** What a `UIPanel` can hold: a `UIText`, a widget or another panel. */
export interface UIElement {
  /** While false, it is not drawn and takes no room. */
  visible: boolean;
  /** @internal */
  $container: UIPanel | null;
  /** @internal Its place in its panel, and its size, as last laid out. */
  readonly $frame: Point & Size;
  /** @internal Sets the size of `$frame`, given the most width that it may take. */
  $measure(assets: AssetManager | null, limit: number): void;
  /** @internal Only a panel has these two. It is told when `$frame` has its final size. */
  readonly $layout?: FlexLayout;
  /** @internal */
  $spread?(): void;
  /** @internal Paints it with its top left at `at`, in the space of `world`. */
  $paint(painter: Painter, world: Absolute, at: Point): void;
  /** @internal Gives back its assets. */
  $release(): void;
}
