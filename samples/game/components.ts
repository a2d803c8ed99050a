import { Component, ECSComponent, type Entity, Vec2 } from 'keel-ecs';
import { BlueprintComponent, BlueprintProperty } from 'keel-ecs/blueprint';

@ECSComponent('Body')
@BlueprintComponent()
export class Body extends Component {
  @BlueprintProperty({ type: 'vector2' })
  readonly velocity = new Vec2();
}

@ECSComponent('Pilot')
export class Pilot extends Component {
  lives = 3;
  /** Seconds until the next shot, and until it can be hurt again. */
  reload = 0;
  shield = 0;
  /** What the next shot is for. */
  target: Entity | null = null;
  /** Where it wants to go, of length 1 at most. */
  readonly course = new Vec2();
}

/** What sets one kind of enemy apart. */
export interface Breed {
  readonly name: string;
  readonly cell: number;
  readonly color: number;
  readonly radius: number;
  readonly speed: number;
  /** The share of a change of course that it makes in a second. */
  readonly agility: number;
  readonly health: number;
  readonly points: number;
}

@ECSComponent('Enemy')
export class Enemy extends Component {
  health: number;

  constructor(readonly breed: Breed) {
    super();
    this.health = breed.health;
  }
}

@ECSComponent('Shot')
export class Shot extends Component {}
