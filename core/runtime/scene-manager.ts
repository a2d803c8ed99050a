import { checkName, show } from '../base/check';
import { FluentApi } from './fluent-api';
import { Scene, type SceneOwner } from './scene';

/** Scenes that go on switching to one another from their own hooks get this many turns. */
const MAX_CHAINED_SWITCHES = 100;

/** Holds the engine's current scene, and switches it. */
export class SceneManager {
  private current: Scene | null = null;
  private fluent: FluentApi | null = null;
  private pending: Scene | null = null;
  /** Whether `pending` comes from a `setScene` that had to wait. */
  private urgent = false;
  private switching = false;
  private clearing = false;
  private readonly factories = new Map<string, () => Scene>();

  /** @internal */
  constructor(private readonly owner: SceneOwner) {}

  /** The current scene, or null. */
  get currentScene(): Scene | null {
    return this.current;
  }

  /** Whether there is a current scene. */
  get hasScene(): boolean {
    return this.current !== null;
  }

  /** Whether a switch is waiting. */
  get hasPendingScene(): boolean {
    return this.pending !== null;
  }

  /** Chained calls on the current scene, or null if there is none. */
  get api(): FluentApi | null {
    return this.current && (this.fluent ??= new FluentApi(this.current));
  }

  /** Lets `loadScene` take this name. */
  registerScene(name: string, create: () => Scene): void {
    this.factories.set(checkName('The name of a scene', name), create);
  }

  /** Switches at once. Called from a system or a hook, it waits until that frame or change is complete. */
  setScene<T extends Scene>(scene: T): T {
    this.loadScene(scene);
    this.urgent = true;
    this.apply(false);
    return scene;
  }

  /** Switches as the next frame starts. Of several requests, the last one wins. */
  loadScene(scene: Scene | string): void {
    this.owner.engine.checkAlive();
    if (typeof scene === 'string') {
      const create = this.factories.get(scene);
      if (!create)
        throw new Error(`No scene is called ${show(scene)}. Pass a Scene, or call registerScene first.`);
      scene = create();
    }
    if (!(scene instanceof Scene)) throw new TypeError(`Expected a Scene instance, but got ${show(scene)}.`);
    if (scene !== this.current) scene.$checkIdle();
    this.pending = scene;
    this.urgent = false;
  }

  /** @internal Makes the switches that are due. */
  apply(frameStart: boolean): void {
    if (this.isBusy()) return;
    if (this.clearing) this.clear();
    if (this.pending !== null && (frameStart || this.urgent)) this.switchAll();
  }

  private switchAll(): void {
    this.exclusively(() => {
      let turns = 0;
      do {
        const next = this.pending!;
        this.pending = null;
        if (++turns > MAX_CHAINED_SWITCHES)
          throw new Error(`Scene ${next.name} keeps setting another as it starts.`);
        if (next !== this.current) next.$checkIdle();
        const previous = this.current;
        previous?.$end(true);
        this.show(next);
        next.$begin(this.owner, previous);
      } while (this.pending !== null && this.urgent);
    });
  }

  /** @internal Ends the current scene and leaves none, as soon as that is safe. */
  clear(force = false): void {
    if (!this.clearing) this.pending = null;
    this.clearing = !force && this.isBusy();
    if (this.clearing) return;
    this.exclusively(() => {
      this.current?.$end(false);
      this.show(null);
    });
  }

  private isBusy(): boolean {
    return (
      this.switching || (this.current !== null && (this.current.$updating || this.current.$store.busy > 0))
    );
  }

  private show(scene: Scene | null): void {
    this.current = scene;
    this.fluent = null;
    this.owner.services.inner = scene && scene.services;
  }

  private exclusively(action: () => void): void {
    this.switching = true;
    try {
      this.owner.engine.within(this.owner.clock, action);
    } finally {
      this.switching = false;
    }
  }
}
