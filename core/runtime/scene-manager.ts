import { checkName, show } from '../base/check';
import { defaultEngine } from './default-engine';
import { FluentApi } from './fluent-api';
import { Scene, type SceneOwner } from './scene';

/** Scenes that go on switching to one another from their own hooks get this many turns. */
const MAX_CHAINED_SWITCHES = 100;

/** What the managers of one engine share, since an engine shows one scene. */
class State {
  current: Scene | null = null;
  fluent: FluentApi | null = null;
  pending: Scene | null = null;
  /** Whether `pending` comes from a `setScene` that had to wait. */
  urgent = false;
  switching = false;
  clearing = false;
  readonly factories = new Map<string, () => Scene>();

  constructor(readonly owner: SceneOwner) {}
}

/** Holds the engine's current scene, and switches it. */
export class SceneManager {
  private readonly state: State;

  /** Makes another manager of the current scene of `Core`, which `Core.update` runs. */
  constructor();
  /** @internal */
  constructor(owner: SceneOwner);
  constructor(owner?: SceneOwner) {
    this.state = owner?.engine ? new State(owner) : defaultEngine('SceneManager').scenes.state;
  }

  /** The current scene, or null. */
  get currentScene(): Scene | null {
    return this.state.current;
  }

  /** Whether there is a current scene. */
  get hasScene(): boolean {
    return this.state.current !== null;
  }

  /** Whether a switch is waiting. */
  get hasPendingScene(): boolean {
    return this.state.pending !== null;
  }

  /** Chained calls on the current scene, or null if there is none. */
  get api(): FluentApi | null {
    return this.state.current && (this.state.fluent ??= new FluentApi(this.state.current));
  }

  /** Lets `loadScene` take this name. */
  registerScene(name: string, create: () => Scene): void {
    this.state.factories.set(checkName('The name of a scene', name), create);
  }

  /** Switches at once. Called from a system or a hook, it waits until that frame or change is complete. */
  setScene<T extends Scene>(scene: T): T {
    this.loadScene(scene);
    this.state.urgent = true;
    this.apply(false);
    return scene;
  }

  /** Switches as the next frame starts. Of several requests, the last one wins. */
  loadScene(scene: Scene | string): void {
    this.state.pending = this.checked(scene);
    this.state.urgent = false;
  }

  /** @internal The scene that a switch would go to. It throws if there can be no such switch. */
  checked(scene: Scene | string): Scene {
    this.state.owner.engine.checkAlive();
    if (typeof scene === 'string') {
      const create = this.state.factories.get(scene);
      if (!create)
        throw new Error(`No scene is called ${show(scene)}. Pass a Scene, or call registerScene first.`);
      scene = create();
    }
    if (!(scene instanceof Scene)) throw new TypeError(`Expected a Scene instance, but got ${show(scene)}.`);
    if (scene !== this.state.current) scene.$checkIdle();
    return scene;
  }

  /** @internal Makes the switches that are due. */
  apply(frameStart: boolean): void {
    if (this.isBusy()) return;
    if (this.state.clearing) this.clear();
    if (this.state.pending !== null && (frameStart || this.state.urgent)) this.switchAll();
  }

  private switchAll(): void {
    this.exclusively(() => {
      let turns = 0;
      do {
        const next = this.state.pending!;
        this.state.pending = null;
        if (++turns > MAX_CHAINED_SWITCHES)
          throw new Error(`Scene ${next.name} keeps setting another as it starts.`);
        if (next !== this.state.current) next.$checkIdle();
        const previous = this.state.current;
        previous?.$end(true);
        this.show(next);
        next.$begin(this.state.owner, previous);
      } while (this.state.pending !== null && this.state.urgent);
    });
  }

  /** @internal Ends the current scene and leaves none, as soon as that is safe. */
  clear(force = false): void {
    if (!this.state.clearing) this.state.pending = null;
    this.state.clearing = !force && this.isBusy();
    if (this.state.clearing) return;
    this.exclusively(() => {
      this.state.current?.$end(false);
      this.show(null);
    });
  }

  private isBusy(): boolean {
    return (
      this.state.switching ||
      (this.state.current !== null && (this.state.current.$updating || this.state.current.$store.busy > 0))
    );
  }

  private show(scene: Scene | null): void {
    this.state.current = scene;
    this.state.fluent = null;
    this.state.owner.services.inner = scene && scene.services;
  }

  private exclusively(action: () => void): void {
    this.state.switching = true;
    try {
      this.state.owner.engine.within(this.state.owner.clock, action);
    } finally {
      this.state.switching = false;
    }
  }
}
