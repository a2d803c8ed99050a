/**
 * Turns an editor's nodes into the entities of a level. The engines and `keel-ecs bake` both go through here, which is
 * why they agree.
 *
 * A node is an entity if it has a generated script, or if such a script refers to it. Any other is a folder, and its
 * pose is folded into those under it. A baked picture is an entity too, but never the parent of an authored one.
 */
import { errorFrom, messageOf, show } from '../base/check';
import { setOwn } from '../base/collections';
import { composePoses, PlainPose, takePose } from '../space/pose';
import { builtInKind, ENTITY } from './built-in-kinds';
import type { Editor, Picture, Place, Script } from './editor';
import { type Field, type Kind, storedNameOf } from './field';
import { type LevelEntity, MAX_DEPTH, MAX_NODES } from './level';
import { axesOf, checkValue, colorOf, isAsset } from './values';

/** @internal An entity that was read, with what is needed to drive its node. */
export interface ReadNode<N> {
  readonly node: N;
  /** The names from the top down to it, with a count where siblings share one. */
  readonly path: string;
  /** How much of its entity's alpha does not come from the node's own opacity. */
  readonly fade: number;
  readonly layer: string;
  readonly zIndex: number;
}

/** What a node takes from the folders between it and its entity's parent. */
class Frame extends PlainPose {
  parent: number | undefined = undefined;
  alpha = 1;
  visible = true;
  active = true;
  layer = 'default';
  zIndex = 0;

  under(place: Place): Frame {
    const next = Object.assign(new Frame(), this);
    composePoses(this, place, next);
    next.alpha *= place.opacity * place.fade;
    next.visible &&= place.visible;
    next.active &&= place.active;
    return next;
  }

  /** Makes it the frame of a node's children. */
  enter({ pivotX, pivotY }: Place, entity?: number): void {
    if (entity !== undefined) {
      takePose(this, new PlainPose());
      this.parent = entity;
      this.alpha = 1;
      this.visible = true;
    }
    composePoses(this, Object.assign(new PlainPose(), { x: -pivotX, y: -pivotY }), this);
  }
}

const USUAL = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, alpha: 1, visible: true, active: true };

function entityAt(name: string, frame: Frame): LevelEntity {
  const entity: LevelEntity = frame.parent === undefined ? { name } : { name, parent: frame.parent };
  for (const key of Object.keys(USUAL) as (keyof typeof USUAL)[])
    if (frame[key] !== USUAL[key]) setOwn(entity, key, frame[key]);
  return entity;
}

/** @internal The paths of some siblings, under their parent's. */
export function pathsOf(above: string, names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${above}${above && '/'}${name}${count > 1 ? ` (${count})` : ''}`;
  });
}

class Reader<N> {
  readonly entities: LevelEntity[] = [];
  readonly nodes: (ReadNode<N> | null)[] = [];
  private readonly authored = new Set<unknown>();
  private readonly indexes = new Map<unknown, number>();
  /** Fields are read last, when every entity that they may refer to has its index. */
  private readonly waiting: (() => void)[] = [];
  private count = 0;

  constructor(private readonly editor: Editor<N>) {}

  read(roots: readonly N[], isPrefab: boolean): void {
    if (isPrefab) this.authored.add(roots[0]);
    for (const root of roots) this.mark(root, 1);
    this.visitAll(roots, '', new Frame(), new Frame());
    for (const step of this.waiting) step();
  }

  private mark(node: N, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError(`its nodes nest more than ${MAX_DEPTH} deep`);
    if (++this.count > MAX_NODES) throw new RangeError(`it has more than ${MAX_NODES} nodes`);
    for (const { kind, values, isEnabled } of this.editor.scriptsOf(node)) {
      this.authored.add(node);
      for (const field of kind.fields)
        if (isEnabled && field.type === 'entity')
          for (const target of ([] as unknown[]).concat(values[storedNameOf(field)]))
            this.authored.add(target);
    }
    for (const child of this.editor.childrenOf(node)) this.mark(child, depth + 1);
  }

  private visitAll(nodes: readonly N[], above: string, outer: Frame, drawn: Frame): void {
    const paths = pathsOf(
      above,
      nodes.map((node) => this.editor.nameOf(node)),
    );
    nodes.forEach((node, i) => this.visit(node, paths[i], outer, drawn));
  }

  /** `outer` leads from the nearest authored entity, and `drawn` from the nearest of any kind. */
  private visit(node: N, path: string, outer: Frame, drawn: Frame): void {
    const { editor } = this;
    const place = editor.placeOf(node);
    const picture = editor.pictureOf?.(node) ?? null;
    const isAuthored = this.authored.has(node);
    const frame = outer.under(place);
    const own = isAuthored ? frame : drawn.under(place);
    let index: number | undefined;
    if (isAuthored || picture) {
      const entity = entityAt(editor.nameOf(node), own);
      index = this.entities.push(entity) - 1;
      const scripts = editor.scriptsOf(node).filter(({ isEnabled }) => isEnabled);
      for (const script of scripts) this.take(script, entity, own, node, path);
      const { layer, zIndex } = own;
      this.nodes.push(isAuthored ? { node, path, fade: outer.alpha * place.fade, layer, zIndex } : null);
      if (isAuthored) this.indexes.set(node, index);
      if (picture) this.draw(picture, index, own, scripts);
    }
    own.enter(place, index);
    if (own !== frame) frame.enter(place);
    this.visitAll(editor.childrenOf(node), path, frame, own);
  }

  private take(script: Script, entity: LevelEntity, frame: Frame, node: N, path: string): void {
    const { kind } = script;
    const named = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        throw errorFrom(error, `node ${show(path.slice(-60))}: ${messageOf(error)}`);
      }
    };
    if (kind.name === ENTITY.name)
      return named(() => {
        const { tags, layer, zIndex } = this.fieldsOf(script, node) as Pick<LevelEntity, 'tags'> &
          Partial<Frame>;
        if (tags) entity.tags = tags;
        frame.layer = layer ?? frame.layer;
        frame.zIndex = zIndex ?? frame.zIndex;
      });
    this.waiting.push(() =>
      named(() => {
        if (entity.components?.[kind.name]) throw new Error(`it has the script of ${kind.name} twice`);
        setOwn((entity.components ??= {}), kind.name, this.fieldsOf(script, node));
      }),
    );
  }

  private draw(picture: Picture, index: number, frame: Frame, scripts: readonly Script[]): void {
    const { kind, x = 0, y = 0 } = picture;
    const fields = { ...picture.fields, layer: frame.layer, zIndex: frame.zIndex };
    let entity = this.entities[index];
    if (x !== 0 || y !== 0 || scripts.some((script) => script.kind.name === kind)) {
      const offset = Object.assign(new Frame(), { x, y, parent: index, active: frame.active });
      this.entities.push((entity = entityAt(`${entity.name} picture`, offset)));
      this.nodes.push(null);
    }
    entity.components = { [kind]: withoutDefaults(builtInKind(kind)!, fields) };
  }

  private fieldsOf({ kind, values }: Script, node: N): Record<string, unknown> {
    const fields: Record<string, unknown> = {};
    for (const field of kind.fields) {
      const stored = values[storedNameOf(field)];
      if (stored === undefined || stored === null) continue;
      const item = (each: unknown): unknown => this.valueOf(field, each, node);
      const value = !field.isList ? item(stored) : Array.isArray(stored) ? Array.from(stored, item) : stored;
      // An editor cannot show a default asset, so an empty slot stands for it.
      const isSlot = (isAsset(field) || field.type === 'entity') && !field.minLength;
      if (isSlot && (value === null || (value as string).length === 0)) continue;
      checkValue(`${kind.name}.${field.name}`, field, value, Infinity);
      fields[field.name] = value;
    }
    return builtInKind(kind.name) ? withoutDefaults(kind, fields) : fields;
  }

  private valueOf(field: Field, stored: unknown, node: N): unknown {
    const parts = (stored ?? {}) as Record<string, number | undefined>;
    const { fullChannel } = this.editor;
    const axes = axesOf(field);
    // A value of the type that the field once had is passed on, to be refused.
    if (
      typeof (stored ?? {}) !== 'object' &&
      (axes.length > 0 || field.type === 'color' || field.type === 'entity')
    )
      return String(stored);
    if (axes.length > 0) return axes.map((axis) => parts[axis] ?? 0);
    if (isAsset(field)) return stored ? this.editor.keyOf(stored, field, node) : '';
    if (field.type === 'entity') return this.indexes.get(stored) ?? null;
    if (field.type === 'color')
      return colorOf(
        (field.alpha ? 'rgba' : 'rgb').split('').map((channel) => parts[channel] ?? fullChannel),
        fullChannel,
      );
    const choice = field.choices?.find(({ code }) => code === stored);
    if (!choice && field.choices && typeof stored === 'number') return 'an option that is gone';
    return choice ? choice.value : stored;
  }
}

function withoutDefaults(kind: Kind, fields: Record<string, unknown>): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const { name, initial } of kind.fields)
    if (fields[name] !== undefined && JSON.stringify(fields[name]) !== JSON.stringify(initial))
      kept[name] = fields[name];
  return kept;
}

/** @internal Reads some siblings and all under them. `nodes` has null for an entity that is only a baked picture. */
export function readNodes<N>(
  editor: Editor<N>,
  roots: readonly N[],
  isPrefab: boolean,
): { entities: LevelEntity[]; nodes: (ReadNode<N> | null)[] } {
  const reader = new Reader(editor);
  reader.read(roots, isPrefab);
  return reader;
}
