import { easeInQuad, type Point, Process, ProcessComponent, type Scene, Transform, Tween } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { spriteOf } from '../assets';
import { FULL_HEALTH, type Hero } from './hero';

const DROP_CHANCE = 0.4;
const HEART_SHARE = 0.04;
const HEALING = 15;
const SECONDS_TO_LIE = 12;
const SECONDS_TO_FLY = 0.2;

export function dropPickup(scene: Scene, kind: 'gem' | 'heart', { x, y }: Point): void {
  const pickup = scene.createEntity(kind);
  const collider = new Collider({ radius: 8, layer: 'pickup', mask: 'magnet', trigger: true, still: true });
  pickup.addComponents([new Transform(x, y), spriteOf(kind, 22, 'pickups'), collider]);
  pickup.add(new ProcessComponent()).run(Process.delay(SECONDS_TO_LIE, () => pickup.destroy()));
}

/** The dead drop them, and the hero's magnet draws them in. */
export function addPickups(scene: Scene, hero: Hero): void {
  const { random, eventSystem } = scene;
  eventSystem.on('kill', (at) => {
    if (random.chance(DROP_CHANCE)) dropPickup(scene, random.chance(HEART_SHARE) ? 'heart' : 'gem', at);
  });

  scene.use(CollisionKey).onEnter('magnet', 'pickup', (_, pickup) => {
    function collect(): void {
      if (pickup.name === 'gem') hero.gems++;
      else hero.health += Math.min(HEALING, Math.max(0, FULL_HEALTH - hero.health));
      pickup.destroy();
      eventSystem.emit('pickup');
    }
    pickup.remove(Collider);
    const goal = hero.entity.transform.position;
    const flight = Tween.vector(pickup.transform, 'position', goal, SECONDS_TO_FLY, easeInQuad);
    const processes = pickup.get(ProcessComponent);
    processes.cancelAll();
    processes.run(Process.sequence(flight, Process.call(collect)));
  });
}
