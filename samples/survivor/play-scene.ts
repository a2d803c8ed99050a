import { CameraKey, LayersKey, LoggerKey, Scene, StorageKey } from 'keel-ecs';
import { addLevel } from 'keel-ecs/authoring';
import arena from './arena.level';
import { ASSETS } from './assets';
import { addGround, boundsOf } from './rules/arena';
import { type Hero, heroOf, Walking, Wounds } from './rules/hero';
import { Horde } from './rules/horde';
import { Pickups } from './rules/pickups';
import { Wand } from './rules/wand';
import { SAVE_NAME, saving } from './saving';
import { Dialogs } from './screens/dialogs';
import { addEffects } from './screens/effects';
import { Hud } from './screens/hud';
import { addSounds } from './screens/sounds';

export class PlayScene extends Scene {
  override preload = ASSETS;
  private hasStarted = false;

  /** The rules do not need its particles and damage numbers. */
  constructor(private readonly hasEffects = true) {
    super({ name: 'Play' });
  }

  get hero(): Hero {
    return heroOf(this);
  }

  /** Stores the run, unless it has yet to begin or is lost. */
  store(): void {
    if (this.hasStarted && this.hero.health > 0)
      this.use(StorageKey).save(SAVE_NAME, this.serialize({ ...saving, exact: true }));
  }

  protected override initialize(): void {
    const layers = this.use(LayersKey);
    layers.define('ground', { order: -1, batched: true, still: true });
    for (const [i, name] of ['enemies', 'pickups', 'hero', 'effects', 'numbers'].entries())
      layers.define(name, { order: i + 1, batched: true });

    // In Creator, with Arena.scene open, its nodes are entities already.
    if (this.findEntity('Hero') === null) addLevel(this, arena);
    addGround(this);
    const { hero } = this;
    const camera = this.use(CameraKey);
    camera.bounds = boundsOf(this);
    camera.position.copy(hero.entity.transform);
    camera.follow(hero.entity, { lag: 0.1 });

    const rules = [Walking, Pickups, Horde, Wand, Wounds].map((Rule) => this.addSystem(new Rule()));
    this.addSystem(new Hud());
    this.addSystem(new Dialogs(rules));
    addSounds(this);
    if (this.hasEffects) addEffects(this);
  }

  /** Goes on with the run that was stored, if there is one. */
  protected override onStart(): void {
    const save = this.use(StorageKey).load<string | null>(SAVE_NAME, null);
    try {
      if (save !== null) this.deserialize(save, saving);
    } catch (error) {
      this.use(LoggerKey).warn('A new run begins.', error);
    }
    this.hasStarted = true;
  }

  override unload(): void {
    this.engine.time.timeScale = 1;
  }
}
