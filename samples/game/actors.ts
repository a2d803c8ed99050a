import {
  ECSEntity,
  Entity,
  ParticleEmitterComponent,
  ParticlePresets,
  type Point,
  PortableMath,
  ProcessComponent,
  SpriteAnimator,
  Transform,
} from 'keel-ecs';
import { BlueprintRunner } from 'keel-ecs/blueprint';
import { Collider } from 'keel-ecs/collision';
import { CELLS, GRID, sheetSprite } from './art';
import { Body, type Breed, Enemy, Pilot, Shot } from './components';
import { DART_GRAPH } from './dart-graph';

export const BREEDS: readonly Breed[] = [
  {
    name: 'drone',
    cell: CELLS.drone,
    color: 0xff4f9a,
    radius: 16,
    speed: 95,
    agility: 2,
    health: 1,
    points: 10,
  },
  {
    name: 'dart',
    cell: CELLS.dart,
    color: 0xffb13d,
    radius: 14,
    speed: 200,
    agility: 2.5,
    health: 1,
    points: 25,
  },
  {
    name: 'hulk',
    cell: CELLS.hulk,
    color: 0xa77bff,
    radius: 23,
    speed: 55,
    agility: 3,
    health: 5,
    points: 60,
  },
];

@ECSEntity('Player')
export class Player extends Entity<Point> {
  override setup(position: Point): void {
    this.addComponents([new Transform({ position, rotation: -Math.PI / 2 }), new Body(), new Pilot()]);
    this.add(new Collider({ radius: 14, layer: 'ship', mask: 'enemy' }));
    this.add(sheetSprite(CELLS.ship, { zIndex: 1 }));

    const exhaust = this.scene.createEntity('Exhaust').setParent(this);
    exhaust.add(new Transform(-14, 0));
    exhaust.add(
      new ParticleEmitterComponent({
        ...ParticlePresets.flame(),
        autoStart: true,
        layer: 'effects',
        inheritRotation: true,
        angle: [Math.PI - 0.2, Math.PI + 0.2],
        speed: [70, 120],
        gravity: { x: 0, y: 0 },
        size: 22,
        growth: -26,
        color: { start: 0x60e0ff, end: 0x4020ff },
      }),
    );
  }
}

@ECSEntity('Invader')
export class Invader extends Entity<{ breed: Breed; position: Point }> {
  override setup({ breed, position }: { breed: Breed; position: Point }): void {
    this.name = breed.name;
    this.addComponents([
      new Transform(position),
      new Body(),
      new Collider({ radius: breed.radius, layer: 'enemy', mask: ['ship', 'shot'] }),
      new Enemy(breed),
      new ProcessComponent(),
    ]);
    this.add(sheetSprite(breed.cell));
    if (breed.cell === CELLS.dart)
      this.add(
        new BlueprintRunner(DART_GRAPH, { variables: { speed: breed.speed, agility: breed.agility } }),
      );
    if (breed.cell === CELLS.drone)
      this.add(new SpriteAnimator({ pulse: { sheet: GRID, frames: [4, 5, 6, 7], fps: 8 } }, 'pulse'));
  }
}

@ECSEntity('Bolt')
export class Bolt extends Entity<{ position: Point; rotation: number }> {
  override setup({ position, rotation }: { position: Point; rotation: number }): void {
    this.addComponents([
      new Transform({ position, rotation }),
      new Shot(),
      sheetSprite(CELLS.shot, { layer: 'shots', blend: 'add' }),
    ]);
    const heading = this.add(new Body()).velocity.set(PortableMath.cos(rotation), PortableMath.sin(rotation));
    this.transform.position.add(heading, 22);
    heading.scale(620);
    this.add(new Collider({ radius: 5, layer: 'shot', mask: 'enemy', fast: true }));
  }
}
