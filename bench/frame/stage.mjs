import { attachHost, Engine, LayersKey, Scene } from 'keel-ecs';
import { MockHost } from 'keel-ecs/testing';
import { checksumOf, DT } from './world.mjs';

const nothing = () => undefined;

/** A layer that only keeps its views in order, each with the state that it was last given. */
function createLayer() {
  const views = [];
  const take = (view) => views.splice(views.indexOf(view), 1);
  const create = () => {
    const view = {
      state: null,
      update: (state) => (view.state = state),
      hide: () => (view.state = null),
      destroy: () => take(view),
    };
    views.push(view);
    return view;
  };
  const move = (view, before) => (
    take(view),
    views.splice(before ? views.indexOf(before) : views.length, 0, view)
  );
  return {
    views,
    createQuads: create,
    createSprite: create,
    createLabel: create,
    move,
    setPose: nothing,
    destroy: nothing,
  };
}

/** A scene whose default layer is batched, on a host that does nothing with the vertices. */
export function stage(settings = {}, createScene = () => new Scene()) {
  let layers = [];
  const host = Object.assign(new MockHost(), { createLayer, orderLayers: (all) => (layers = all) });
  host.size = settings.design ?? host.size;
  const engine = new Engine({ ...settings, seed: 1, debug: false });
  engine.errors.rethrow = true;
  attachHost(engine, host);
  const scene = engine.setScene(createScene(engine));
  scene.use(LayersKey).define('default', { batched: true });
  const meshes = () =>
    layers.flatMap(({ views }) => views.map(({ state }) => state)).filter((state) => state?.vertices);
  return { scene, frame: () => engine.update(DT), checksum: (view) => checksumOf(meshes(), view) };
}
