import { Vec2 } from '../base/vec2';
import { InputManagerKey } from '../input/input-manager';
import type { Host, InputSink } from '../render/host';
import { invertPose } from '../space/pose';
import { Renderer, RendererKey } from '../render/sync/renderer';
import { ViewportKey } from '../render/viewport';
import type { Engine } from '../runtime/engine';
import type { DesignResolution } from '../runtime/engine-config';
import { EngineKey } from '../runtime/keys';
import { addStage } from '../runtime/seam';
import type { ServiceContainer } from '../services/service-container';
import { ServiceKey } from '../services/service-key';

/** A host's tie to an engine. */
export interface HostLink {
  readonly host: Host;
  /** Starts or stops taking the host's input. Stopping releases whatever is held. */
  setListening(listening: boolean): void;
  /** Removes every node, texture reference and listener, and destroys the host. The game goes on headless. */
  detach(): void;
}

const LinkKey = ServiceKey<{ dispose(): void }>('HostLink');

/** Has an engine draw on a host and take its input, until the link is detached or the engine destroyed. */
export function attachHost(engine: Engine, host: Host): HostLink {
  engine.checkAlive();
  const { services } = engine;
  if (services.has(RendererKey))
    throw new Error(`This engine already has a ${services.resolve(RendererKey).host.name} host.`);
  const input = engine.resolve(InputManagerKey);
  const renderer = new Renderer(engine, host);
  const { viewport } = renderer;
  const point = new Vec2();
  const sink: InputSink = {
    key: (code, down) => code && input.injectKey(code, down),
    pointer(id, phase, x, y) {
      invertPose(viewport.pose, point.set(x, y), point);
      if (isFinite(point.x + point.y)) input.injectPointer(phase, point.x, point.y, id);
    },
    blur: () => input.releaseAll(),
  };
  // No frame runs in the background, so the event cannot wait for one.
  const setHidden = (hidden: boolean): void => {
    if (hidden === viewport.hidden) return;
    viewport.hidden = hidden;
    input.releaseAll();
    engine.within(engine.clock, () => engine.events.emit(hidden ? 'hide' : 'show'));
  };
  let stopListening: (() => void) | null = null;
  let attached = true;

  const link: HostLink = {
    host,
    setListening(listening) {
      if (listening && attached) stopListening ??= host.listen(sink);
      if (listening || stopListening === null) return;
      stopListening();
      stopListening = null;
      input.releaseAll();
    },
    detach: () => attached && services.unregister(LinkKey),
  };
  const stopDrawing = addStage(engine, renderer);
  viewport.host = host;
  // An earlier host may have gone while the game was hidden.
  setHidden(false);
  const stopWatching = host.watchHidden && host.watchHidden(setHidden);
  services.lend(RendererKey, renderer);
  services.register(LinkKey, {
    dispose() {
      attached = false;
      link.setListening(false);
      stopDrawing();
      if (stopWatching) stopWatching();
      viewport.host = null;
      services.unregister(RendererKey);
      renderer.dispose();
      host.destroy();
    },
  });
  link.setListening(true);
  return link;
}

/** Settings of a `RendererPlugin`. */
export interface RendererOptions extends Partial<DesignResolution> {
  /** Where to draw. Without one, the game runs headless at this size. */
  host?: Host;
}

/** `attachHost` and the design resolution, as a plugin of either form. */
export class RendererPlugin {
  readonly name = 'renderer';
  private link: HostLink | null = null;

  constructor(private readonly options: RendererOptions = {}) {}

  /** Sets the design resolution and attaches the host. */
  install(context: Engine | ServiceContainer): void {
    const engine = context.resolve(EngineKey);
    const { host, width, height, fit } = this.options;
    if (width !== undefined || height !== undefined)
      engine.resolve(ViewportKey).setDesign({ width: width!, height: height!, fit });
    if (host) this.link = attachHost(engine, host);
  }

  /** Detaches the host. */
  uninstall(): void {
    this.link?.detach();
  }
}
