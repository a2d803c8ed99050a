// The smallest whole game: two components, a system and a scene.
import {
  Component,
  Core,
  ECSComponent,
  ECSSystem,
  type Entity,
  EntitySystem,
  Matcher,
  Scene,
  Time,
} from 'keel-ecs';

@ECSComponent('Position')
class Position extends Component {
  x = 0;
}

@ECSComponent('Velocity')
class Velocity extends Component {
  x = 30;
}

@ECSSystem('Movement')
class Movement extends EntitySystem {
  constructor() {
    super(Matcher.all(Position, Velocity));
  }

  protected override process(entities: readonly Entity[]): void {
    for (const entity of entities)
      entity.getComponent(Position)!.x += entity.getComponent(Velocity)!.x * Time.deltaTime;
  }
}

Core.create({ debug: false });
const scene = new Scene();
Core.setScene(scene);
scene.addSystem(new Movement());
const player = scene.createEntity('Player');
const position = player.addComponent(new Position());
player.addComponent(new Velocity());
Core.update(0.5);
console.log(position.x);
