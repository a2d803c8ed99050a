/**
 * Makes entities of the nodes that carry generated scripts.
 *
 * Those that come with a scene of the host are read once, and go into every scene of one class, so that a level can be
 * played again. Those that the user's own code adds later go into the scene that is running, once.
 */
import type { AnyClass } from '../base/class-data';
import { retain } from '../base/collections';
import type { Entity } from '../ecs/entity';
import type { StartedGame } from '../hosting/host-driver';
import { contains } from '../hosting/node-tree';
import type { Surface } from '../hosting/surface';
import { AssetManagerKey } from '../render/assets/asset-manager';
import { prefab } from '../render/host-node';
import type { Engine } from '../runtime/engine';
import type { Scene } from '../runtime/scene';
import { addStage, ORDER, type Stage } from '../runtime/seam';
import { type EngineNodes, LiveEditor, type Reading } from './live-editor';
import { NodeFindersKey } from './node-link';
import { attempt, PrefabsKey } from './prefabs';
import type { Template } from './template';

/** Nodes that were read together, and the entities that were last made of them. */
interface Batch<N> extends Reading<N> {
  entities: readonly Entity[];
}

const WHAT = 'Cannot make entities of the placed nodes';

/** @internal */
export class PlacedNodes<N extends object> implements Stage {
  readonly order = ORDER.nodes;
  private readonly engine: Engine;
  private readonly surface: Surface<N>;
  private readonly editor: LiveEditor<N>;
  private readonly wanted: (scene: Scene) => boolean;
  private readonly stopHearing: () => void;
  private readonly batches: Batch<N>[] = [];
  /** The one that came with the host's scene. */
  private level: Batch<N> | null = null;
  private readonly byPath = new Map<string, N>();
  /** Nodes whose scripts have woken since the last frame. */
  private readonly woken: N[] = [];
  private serial = 0;

  constructor(
    private readonly nodes: EngineNodes<N>,
    private readonly game: StartedGame,
  ) {
    const { engine, host, settings, scene: first } = game;
    const { placedIn, assets } = settings as { placedIn?: AnyClass<Scene> | null; assets?: string };
    this.engine = engine;
    this.surface = (host as unknown as { surface: Surface<N> }).surface;
    this.editor = new LiveEditor(nodes, this.surface, assets);
    this.wanted = (scene) =>
      placedIn === undefined
        ? scene.constructor === first.constructor
        : placedIn !== null && scene instanceof placedIn;
    this.stopHearing = engine.events.on(
      'scene:initializing',
      ({ scene }) => scene === engine.scene && this.join(scene),
    );
  }

  /** Hears that a generated script has woken. */
  notice(node: N): void {
    if (!contains(this.surface.tree, this.surface.root, node)) this.woken.push(node);
  }

  run(): void {
    if (this.batches.length > 0) retain(this.batches, this.prune);
    if (this.woken.length === 0) return;
    const scene = this.engine.scene!;
    const { tree } = this.surface;
    for (const node of this.woken.splice(0)) {
      if (this.editor.taken.has(node) || !tree.isAlive(node) || !contains(tree, this.top(), node)) continue;
      if (this.level !== null) this.adoptLate(scene, node);
      else if (this.wanted(scene)) this.addLevel(scene);
    }
  }

  dispose(): void {
    this.stopHearing();
  }

  private join(scene: Scene): void {
    const finders = scene.use(NodeFindersKey);
    finders.node = (path, root) =>
      root ? this.editor.findUnder(root as N, path) : (this.byPath.get(path) ?? null);
    finders.prefab = (key) => this.findPrefab(scene, key);
    scene.use(PrefabsKey).fromHost = (key): Template | null => {
      const found = this.findPrefab(scene, key);
      return found && this.editor.readPrefab(key, found);
    };
    addStage(scene, this);
    retain(this.batches, this.prune);
    if (this.wanted(scene)) this.addLevel(scene);
  }

  private findPrefab(scene: Scene, key: string): object | null {
    const assets = scene.use(AssetManagerKey);
    const handle = [key, `${key}.lh`, `${key}.prefab`]
      .map(prefab)
      .find((each) => assets.stateOf(each) === 'ready');
    const loaded = handle && (assets.find(handle)!.value as unknown as { prefab: object });
    return loaded?.prefab ?? this.editor.prefabs.get(key) ?? null;
  }

  private addLevel(scene: Scene): void {
    attempt(WHAT, () => {
      const level = this.level ?? this.read(this.top(), '');
      if (level === null) return;
      if (this.level === null) this.checkDesign();
      this.level = level;
      level.entities = level.template.build(scene);
      this.prune(level);
    });
  }

  private adoptLate(scene: Scene, node: N): void {
    const { tree } = this.surface;
    let holder = tree.parentOf(node)!;
    while (!this.editor.taken.has(holder) && tree.parentOf(holder) !== null) holder = tree.parentOf(holder)!;
    const parent = this.entityOf(holder);
    attempt(WHAT, () => {
      const batch = this.read(holder, `${++this.serial}:`);
      if (batch === null) return;
      const { pivotX, pivotY } = parent ? this.editor.placeOf(holder) : { pivotX: 0, pivotY: 0 };
      batch.entities = batch.template.build(scene, { x: -pivotX, y: -pivotY });
      for (const entity of batch.entities)
        if (parent && !entity.isDestroyed && !entity.parent) entity.setParent(parent);
    });
  }

  private read(holder: N, mark: string): Batch<N> | null {
    const batch = { ...this.editor.readPlaced(holder, mark), entities: [] };
    if (batch.nodes.length === 0) return null;
    for (const { path, node } of batch.nodes) this.byPath.set(path, node);
    this.batches.push(batch);
    return batch;
  }

  private entityOf(node: N): Entity | null {
    for (const { nodes, entities } of this.batches) {
      const entity = entities[nodes.findIndex((each) => each.node === node)];
      if (entity && !entity.isDestroyed) return entity;
    }
    return null;
  }

  /** Ends the entities whose nodes are gone. Returns whether the batch has a node left. */
  private readonly prune = (batch: Batch<N>): boolean => {
    const { tree } = this.surface;
    const { nodes, entities } = batch;
    let survivor: N | null = null;
    for (let i = 0; i < nodes.length; i++) {
      const { node } = nodes[i];
      if (!tree.isAlive(node)) entities[i]?.destroy();
      else if (survivor === null && contains(tree, this.top(), node) && node !== this.surface.owner)
        survivor = node;
    }
    // LayaAir only takes a closed scene off the stage.
    if (survivor !== null || (nodes.length === 1 && nodes[0].node === this.surface.owner)) return true;
    for (const entity of entities) entity.destroy();
    for (const { path, node } of nodes) {
      this.byPath.delete(path);
      this.editor.taken.delete(node);
    }
    if (batch === this.level) this.level = null;
    return false;
  };

  private top(): N {
    const { tree } = this.surface;
    let top = this.surface.owner;
    while (tree.parentOf(top) !== null) top = tree.parentOf(top)!;
    return top;
  }

  private checkDesign(): void {
    const { width, height } = this.nodes.designSize();
    const { design } = this.game.settings;
    if (design?.width !== width || design.height !== height)
      this.surface.warn(
        `The nodes were placed for the project's design resolution. For them to stay there, give the manager design: { width: ${width}, height: ${height} }.`,
      );
  }
}
