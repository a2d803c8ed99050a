/* global window */
/** The workloads, with Keel's side of each. An engine's file adds the hand-written side. */
import * as K from 'keel-ecs';
import { publish } from '../../test/hosts/pages/common.mjs';
import { median } from '../median.mjs';

const COUNT = 10_000;
const TEXTS = 50;
const DT = 1 / 60;
/** Small, so that the software rasteriser leaves the processor to the page. */
export const SIZE = 3;
export const PARTICLES = { count: COUNT, life: 1, speed: 200, gravity: 100, spin: 4 };

// Everything that an engine does in a frame happens inside its animation-frame callback.
let spent = 0;
const request = window.requestAnimationFrame.bind(window);
window.requestAnimationFrame = (callback) =>
  request((time) => {
    const start = performance.now();
    callback(time);
    spent += performance.now() - start;
  });

class Mover extends K.Component {
  constructor(random) {
    super();
    this.vx = random.range(-60, 60);
    this.vy = random.range(-60, 60);
    this.spin = random.range(-2, 2);
  }
}

function movers() {
  const random = new K.Random(1);
  return Array.from({ length: COUNT }, () => ({
    x: random.range(0, 960),
    y: random.range(0, 640),
    rotation: 0,
    tint: random.int(0, 0xffffff),
    mover: new Mover(random),
  }));
}

function move(position, mover) {
  position.x += mover.vx * DT;
  position.y += mover.vy * DT;
  if (position.x < 0 || position.x > 960) mover.vx = -mover.vx;
  if (position.y < 0 || position.y > 640) mover.vy = -mover.vy;
}

const eachFrame = (scene, update) => scene.addSystem(Object.assign(new K.System(), { update }));

function keelSprites(batched) {
  return (scene) => {
    scene.use(K.LayersKey).define('default', { batched });
    for (const { x, y, tint, mover } of movers()) {
      scene
        .createEntity()
        .addComponents([
          new K.Transform(x, y),
          mover,
          new K.SpriteComponent({ texture: 'test/card', width: SIZE, height: SIZE, tint }),
        ]);
    }
    const step = (transform, mover) => {
      move(transform.position, mover);
      transform.rotation += mover.spin * DT;
    };
    eachFrame(scene, () => scene.query(K.Transform, Mover).each(step));
  };
}

function keelTexts(rig, bitmap) {
  return (scene) => {
    const texts = Array.from({ length: TEXTS }, (_, i) =>
      rig.put(scene, (i % 10) * 90, i * 12, new K.TextComponent({ bitmap, style: { fontSize: 20 } })),
    );
    eachFrame(scene, () => texts.forEach((text, i) => text.setText(`${K.Time.frameCount * 7 + i}`)));
  };
}

/** @param native Makes the engine's own nodes. Each returns a function that changes that node. */
export function defineBench(rig, native, more = {}) {
  const cases = {
    'sprites: hand-written nodes'(scene) {
      const items = movers().map((item) => ({ ...item, view: native.sprite(item.tint) }));
      eachFrame(scene, () => {
        for (let i = 0; i < COUNT; i++) {
          const item = items[i];
          move(item, item.mover);
          item.rotation += item.mover.spin * DT;
          native.place(item.view, item);
        }
      });
    },
    'sprites: Keel nodes': keelSprites(false),
    'sprites: Keel batched': keelSprites(true),

    'particles: hand-written nodes'(scene) {
      const random = new K.Random(1);
      const { life, speed, gravity, spin } = PARTICLES;
      const items = Array.from({ length: COUNT }, () => ({
        x: 480,
        y: 320,
        vx: 0.5,
        vy: 0.5,
        rotation: 0.5,
        age: random.next(),
        scale: 1.5,
        alpha: 0.5,
        tint: 0,
        view: native.sprite(0xffffff),
      }));
      eachFrame(scene, () => {
        for (let i = 0; i < COUNT; i++) {
          const item = items[i];
          if ((item.age += DT) >= life) {
            const angle = random.next() * 2 * Math.PI;
            Object.assign(item, {
              age: 0,
              x: 480,
              y: 320,
              vx: Math.cos(angle) * speed,
              vy: Math.sin(angle) * speed,
            });
          }
          const share = item.age / life;
          item.x += item.vx * DT;
          item.y += (item.vy += gravity * DT) * DT;
          item.rotation += spin * DT;
          item.scale = 1 - share / 2;
          item.alpha = 1 - share;
          item.tint = 0xff0000 | ((255 - share * 255) << 8);
          native.place(item.view, item);
          native.style(item.view, item);
        }
      });
    },
    ...more,
    'particles: Keel'(scene) {
      const { life, speed, gravity, spin } = PARTICLES;
      const config = {
        texture: 'test/card',
        maxParticles: COUNT,
        rate: COUNT / life,
        lifetime: life,
        speed,
        angle: [0, 2 * Math.PI],
        gravity: { x: 0, y: gravity },
        prewarm: true,
      };
      const look = {
        size: SIZE,
        scale: { start: 1, end: 0.5 },
        alpha: { start: 1, end: 0 },
        rotationSpeed: spin,
        color: { start: 0xffff00, end: 0xff0000 },
      };
      const emitter = rig.put(scene, 480, 320, new K.ParticleEmitterComponent({ ...config, ...look })).emit();
      return () => emitter.activeCount;
    },

    'text: hand-written labels'(scene) {
      const setters = Array.from({ length: TEXTS }, (_, i) => native.label((i % 10) * 90, i * 12));
      eachFrame(scene, () => setters.forEach((set, i) => set(`${K.Time.frameCount * 7 + i}`)));
    },
    'text: Keel labels': keelTexts(rig, false),
    'text: Keel bitmap': keelTexts(rig, true),
  };

  async function measure(name) {
    await rig.play(undefined, { frameTime: DT }, [K.texture('test/card')]);
    await native.prepare();
    const countOf = cases[name](K.Core.scene);
    const times = [];
    // Slow cases get fewer frames, so that none takes much over six seconds.
    for (const end = Date.now() + 6000; times.length < 180 && (times.length < 12 || Date.now() < end);) {
      spent = 0;
      await rig.frame();
      times.push(spent);
    }
    const count = countOf?.() ?? COUNT;
    if (Math.abs(count - COUNT) > COUNT / 30) throw new Error(`${name} has ${count} particles.`);
    return {
      ms: median(times.slice(times.length >> 1)),
      worstMs: Math.max(...times),
      draws: rig.drawCalls(),
      count,
    };
  }

  publish(rig);
  window.bench = { cases, measure };
}
