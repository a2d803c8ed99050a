/** What is needed to read an editor's nodes, whether they run in the engine or come from its files. */
import type { Pose } from '../space/pose';
import type { Field, Kind } from './field';

/** @internal A node in its parent, in Keel's conventions. */
export interface Place extends Pose {
  /** The alpha that Keel sets when it drives the node. */
  opacity: number;
  /** Any other alpha of its own that its children inherit. */
  fade: number;
  active: boolean;
  visible: boolean;
  /** Where the node's position lies in the space of its children. */
  pivotX: number;
  pivotY: number;
}

/** @internal One generated script on a node. */
export interface Script {
  readonly kind: Kind;
  readonly isEnabled: boolean;
  /** By the names of `storedNameOf`, as the editor holds them. */
  readonly values: Readonly<Record<string, unknown>>;
}

/** @internal One of Keel's components that draws what a node does, at an offset from it. */
export interface Picture {
  readonly kind: 'keel:Sprite' | 'keel:Text';
  /** As a level holds them. */
  readonly fields: Record<string, unknown>;
  readonly x?: number;
  readonly y?: number;
}

/** @internal */
export interface Editor<N> {
  /** The value of a colour's channel at its brightest. */
  readonly fullChannel: number;
  nameOf(node: N): string;
  /** From the back to the front. */
  childrenOf(node: N): readonly N[];
  placeOf(node: N): Place;
  scriptsOf(node: N): readonly Script[];
  /** The key of an asset that a field of this node holds. */
  keyOf(asset: unknown, field: Field, node: N): string;
  /** Only a reader of files has it: in the engine, a node draws itself. */
  pictureOf?(node: N): Picture | null;
}
