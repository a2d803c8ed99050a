import { CameraKey, LayersKey, Scene } from 'keel-ecs';
import { addLevel } from 'keel-ecs/authoring';
import arena from './arena.level';
import { ASSETS } from './assets';
import { addGround, boundsOf } from './rules/arena';
import { Hero, Walking, Wounds } from './rules/hero';
import { Horde } from './rules/horde';
import { addPickups } from './rules/pickups';
import { Wand } from './rules/wand';
import { Dialogs } from './screens/dialogs';
import { addEffects } from './screens/effects';
import { Hud } from './screens/hud';
import { addSounds } from './screens/sounds';

export class PlayScene extends Scene {
  override preload = ASSETS;
  hero!: Hero;

  /** Without its particles and damage numbers the game plays out just the same. */
  constructor(private readonly hasEffects = true) {
    super({ name: 'Play' });
  }

  protected override initialize(): void {
    const layers = this.use(LayersKey);
    layers.define('ground', { order: -1, batched: true, still: true });
    for (const [i, name] of ['enemies', 'pickups', 'hero', 'effects', 'numbers'].entries())
      layers.define(name, { order: i + 1, batched: true });

    // In Creator, with Arena.scene open, its nodes are entities already.
    if (this.findEntity('Hero') === null) addLevel(this, arena);
    addGround(this);
    const hero = (this.hero = this.findEntity('Hero')!.get(Hero));
    const camera = this.use(CameraKey);
    camera.bounds = boundsOf(this);
    camera.position.copy(hero.entity.transform);
    camera.follow(hero.entity, { lag: 0.1 });

    for (const Rule of [Walking, Horde, Wand, Wounds, Hud, Dialogs]) this.addSystem(new Rule(hero));
    addPickups(this, hero);
    addSounds(this);
    if (this.hasEffects) addEffects(this);
  }

  override unload(): void {
    this.engine.paused = false;
  }
}
