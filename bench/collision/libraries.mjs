/** For each library: takes circles, and returns a function that finds their contacts where they are now and counts them. */
import { Circle as CheckCircle, System as CheckSystem } from 'check2d';
import { Component, Engine, Scene, Transform } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { Circle, World } from 'planck';

/** planck is tuned for bodies of about a metre. */
const METRE = 16;

class Follows extends Component {
  constructor(circle) {
    super();
    this.circle = circle;
  }
}

export const LIBRARIES = {
  // A whole frame of the engine, with both events heard.
  Keel(circles) {
    const engine = new Engine({ seed: 1 });
    const scene = engine.setScene(new Scene());
    for (const circle of circles) {
      const { x, y, radius, still = false } = circle;
      const entity = scene.createEntity();
      entity.addComponents([new Transform(x, y), new Collider({ radius, still })]);
      if (!still) entity.add(new Follows(circle));
    }
    let count = 0;
    scene.use(CollisionKey).onEnter('default', 'default', () => count++);
    scene.use(CollisionKey).onExit('default', 'default', () => count--);
    const moving = scene.query(Transform, Follows);
    const follow = ({ position }, { circle }) => position.set(circle.x, circle.y);
    return () => (moving.each(follow), engine.update(1 / 64), count);
  },

  // It keeps no contacts, and reports each pair from both sides.
  check2d(circles) {
    const system = new CheckSystem();
    const bodies = circles.map(({ x, y, radius }) => new CheckCircle({ x, y }, radius, { padding: 4 }));
    for (const body of bodies) system.insert(body);
    let count;
    const meet = ({ overlap }) => void (overlap > 1e-4 && count++);
    return () => {
      count = 0;
      for (let i = 0; i < bodies.length; i++) bodies[i].setPosition(circles[i].x, circles[i].y, false);
      system.update();
      system.checkAll(meet);
      return count / 2;
    };
  },

  // Sensors, so that nothing is solved.
  planck(circles) {
    const world = new World();
    const bodies = circles.map(({ x, y, radius }) => {
      const body = world.createDynamicBody({ position: { x: x / METRE, y: y / METRE }, allowSleep: false });
      body.createFixture(new Circle((radius - 5e-5) / METRE), { isSensor: true });
      return body;
    });
    const place = { x: 0.5, y: 0.5 };
    let count = 0;
    world.on('begin-contact', () => count++);
    world.on('end-contact', () => count--);
    return () => {
      for (let i = 0; i < bodies.length; i++) {
        place.x = circles[i].x / METRE;
        place.y = circles[i].y / METRE;
        bodies[i].setPosition(place);
      }
      world.findNewContacts();
      world.step(0);
      return count;
    };
  },
};
