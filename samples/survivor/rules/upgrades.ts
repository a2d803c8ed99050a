import type { Random } from 'keel-ecs';
import { FULL_HEALTH, type Hero } from './hero';

interface Upgrade {
  text: string;
  apply(hero: Hero): void;
}

export const UPGRADES: Upgrade[] = [
  { text: 'Two more bolts', apply: (hero) => (hero.bolts += 2) },
  { text: 'Pierce one more', apply: (hero) => hero.pierce++ },
  { text: 'Hit harder', apply: (hero) => (hero.damage += 6) },
  { text: 'Fire faster', apply: (hero) => (hero.reload *= 0.8) },
  { text: 'Run faster', apply: (hero) => (hero.speed += 20) },
  { text: 'Reach further', apply: (hero) => hero.magnet.transform.scale.scale(1.25) },
  { text: 'Heal fully', apply: (hero) => (hero.health = FULL_HEALTH) },
];
const CHOICES = 3;

/** Spends the gems, and gives the places of the upgrades to choose from. */
export function levelUp(hero: Hero, random: Random): number[] {
  hero.gems -= hero.gemsNeeded;
  hero.gemsNeeded += 4 * hero.level++;
  const left = UPGRADES.map((_, i) => i);
  return Array.from({ length: CHOICES }, () => left.splice(random.int(0, left.length - 1), 1)[0]);
}
