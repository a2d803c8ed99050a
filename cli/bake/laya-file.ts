/** Opens an `.ls` or an `.lh` into linked nodes, with its prefabs' instances filled in as the engine does it. */
import type { AssetIndex } from './asset-index';
import { Expansion, listOf } from './file-editor';
import { BakeError, type Located } from './report';

/** An object of the file. Keys that begin with `_$` are the format's own. */
export interface Stored {
  [key: string]: unknown;
  _$child?: Stored[];
  _$comp?: Stored[];
}

/** The properties of a node or a component. It has no prototype, so any key is only data. */
export type Values = Record<string, unknown>;

export class LayaNode {
  readonly values = Object.create(null) as Values;
  readonly components: { type: string; id: unknown; values: Values }[] = [];
  readonly children: LayaNode[] = [];
  /** For an instance of a prefab, the nodes of that prefab by their ids. */
  inside: Map<unknown, LayaNode> | null = null;
  /** Whether another node uses it as a mask or as the template of its items. */
  isTool = false;

  constructor(
    readonly type: string,
    public file: string,
  ) {}
}

const MAX_VALUE_DEPTH = 64;
const isObject = (value: unknown): value is Stored => typeof value === 'object' && value !== null;
/** What a typed value leaves out is zero, but for a colour. */
const ZERO = { x: 0, y: 0, z: 0, w: 0 };

function findIn(node: LayaNode | undefined, ids: unknown): LayaNode | undefined {
  for (const id of ([] as unknown[]).concat(ids ?? [])) node = node?.inside?.get(id);
  return node;
}

/** One opening of one file. */
class Opening {
  readonly nodes = new Map<unknown, LayaNode>();
  /** Values are set last, when every node that they may refer to exists. */
  private readonly settings: [Values, Stored, Located][] = [];

  constructor(
    private readonly assets: AssetIndex,
    private readonly expansion: Expansion,
    private readonly file: string,
  ) {}

  open(user: Located | null, depth: number): LayaNode | undefined {
    const top = this.assets.read(this.file, user) as Stored | null;
    // Early versions of the IDE put a prefab's root in a list.
    const data = top?._$type || top?._$prefab ? top : listOf(top?._$child)[0];
    if (top?._$ver === undefined || !isObject(data))
      throw new BakeError({ file: this.file, path: '' }, 'it is not a scene or a prefab of LayaAir 3');
    const root = this.visit(data, '', undefined, depth);
    for (const [target, stored, where] of this.settings) this.merge(target, stored, where, 0);
    return root;
  }

  private visit(
    data: Stored,
    above: string,
    instance: LayaNode | undefined,
    depth: number,
  ): LayaNode | undefined {
    if (!isObject(data))
      throw new BakeError(
        { file: this.file, path: above },
        'it is damaged: one of its children is not a node',
      );
    const name = data._$type === 'Scene' ? '' : String(data.name ?? '');
    const where = { file: this.file, path: above && name ? `${above}/${name}` : above || name };
    this.expansion.count(where, depth);
    const node = data._$override ? findIn(instance, data._$override) : this.create(data, where, depth);
    if (node === undefined) return undefined;
    if (!data._$override) this.nodes.set(data._$id, node);
    for (const child of listOf(data._$child)) {
      const made = this.visit(child, where.path, data._$prefab ? node : instance, depth + 1);
      if (made === undefined || child._$override) continue;
      const parent = data._$prefab ? findIn(node, child._$parent) : node;
      const index = data._$prefab && typeof child._$index === 'number' ? child._$index : Infinity;
      (parent ?? node).children.splice(parent ? index : 0, 0, made);
    }
    this.settings.push([node.values, data, where]);
    for (const stored of listOf(data._$comp).filter(isObject)) {
      const { _$override: override, _$id: id } = stored;
      const type = String(stored._$type);
      let component = node.components.find((each) =>
        override ? each.type === override || each.id === override : !id && each.type === type,
      );
      if (!component && !override)
        node.components.push((component = { type, id, values: Object.create(null) as Values }));
      if (component) this.settings.push([component.values, stored, where]);
    }
    return node;
  }

  private create(data: Stored, where: Located, depth: number): LayaNode | undefined {
    const { assets, expansion } = this;
    if (!data._$prefab) {
      if (typeof data._$type !== 'string') throw new BakeError(where, 'it is damaged: the node has no type');
      if (data._$runtime) assets.report.note(where, "A node's runtime class");
      return new LayaNode(data._$type, this.file);
    }
    const prefab = assets.find(data._$prefab, this.file)?.path;
    if (prefab === undefined) assets.report.miss(where, `The prefab ${String(data._$prefab)}`);
    else if (!prefab.endsWith('.lh')) assets.report.note(where, 'A model');
    if (!prefab?.endsWith('.lh')) return undefined;
    const opening = new Opening(assets, expansion, prefab);
    const node = expansion.within(prefab, where, () => opening.open(where, depth));
    // A variant's root is an instance too, and the nodes of its base keep their ids.
    if (node)
      Object.assign(node, { file: this.file, inside: new Map([...(node.inside ?? []), ...opening.nodes]) });
    return node;
  }

  /** An object with no type changes only the parts that it names. */
  private merge(target: Values, stored: Stored, where: Located, level: number): Values {
    for (const [key, value] of Object.entries(stored)) {
      if (key.startsWith('_$') && level === 0) continue;
      const isPart =
        isObject(value) && !Array.isArray(value) && !(value._$type || value._$uuid || value._$ref);
      const old = isPart && isObject(target[key]) ? target[key] : null;
      target[key] = this.decode(value, where, level + 1, old);
      const tool = target[key];
      if (tool instanceof LayaNode && (key === 'mask' || (value as Stored)._$tmpl)) tool.isTool = true;
    }
    return target;
  }

  private decode(value: unknown, where: Located, level: number, old: object | null = null): unknown {
    if (!isObject(value)) return value;
    if (level > MAX_VALUE_DEPTH)
      throw new BakeError(where, `a value nests more than ${MAX_VALUE_DEPTH} deep`);
    if (Array.isArray(value)) return value.map((item) => this.decode(item, where, level + 1));
    if (value._$ref === undefined) {
      const start = /^Vector[234]$/.test(String(value._$type)) ? ZERO : old;
      return this.merge(Object.assign(Object.create(null) as Values, start), value, where, level);
    }
    const [first, ...rest] = ([] as unknown[]).concat(value._$ref);
    return findIn(this.nodes.get(first), rest) ?? null;
  }
}

/** The topmost node of a file; or nothing, if that is a variant of a prefab that is missing. */
export function openLayaFile(assets: AssetIndex, file: string): LayaNode | undefined {
  return new Opening(assets, new Expansion(file), file).open(null, 0);
}
