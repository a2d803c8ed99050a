import { attachHost, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { createTestEngine, MockHost } from 'keel-ecs/testing';

/** A running scene on a mock host. */
export function stage(config = {}, scene = new Scene()) {
  const engine = createTestEngine(config);
  const host = new MockHost();
  const link = attachHost(engine, host);
  engine.setScene(scene);
  const put = (x, y, component) =>
    engine.scene.createEntity().addComponents([new Transform(x, y), component])[1];
  return {
    ...{ engine, host, link, scene, put },
    sprite: (x, y, options) => put(x, y, new SpriteComponent(options)),
    /** Runs a frame, and returns the calls that it made on the host. */
    frame: (dt = 0.016) => (engine.update(dt), host.calls.splice(0)),
    states: (kind) => host.shown.filter((view) => view.kind === kind).map((view) => view.state),
  };
}

/** Lets every loader settle. */
export const loaded = () => new Promise((resolve) => setTimeout(resolve));
