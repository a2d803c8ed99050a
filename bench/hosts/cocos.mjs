import cc from 'cc';
import { rig } from '../../test/hosts/pages/cocos-rig.mjs';
import { defineBench, PARTICLES, SIZE } from './cases.mjs';

const color = new cc.Color();
let frame;
let parent;

const native = {
  async prepare() {
    frame = await rig.nativeFrame();
    parent = rig.child(rig.canvasNode());
    parent.setPosition(-480, 320);
  },
  sprite(tint) {
    const node = rig.child(parent, cc.Sprite);
    const sprite = Object.assign(node.getComponent(cc.Sprite), {
      sizeMode: cc.Sprite.SizeMode.CUSTOM,
      spriteFrame: frame,
    });
    sprite.color = color.set(tint >> 16, (tint >> 8) & 255, tint & 255, 255);
    node.getComponent(cc.UITransform).setContentSize(SIZE, SIZE);
    return { node, sprite };
  },
  place({ node }, item) {
    node.setPosition(item.x, -item.y);
    node.angle = item.rotation * -57.2958;
  },
  style({ node, sprite }, { scale, tint, alpha }) {
    node.setScale(scale, scale);
    sprite.color = color.set(tint >> 16, (tint >> 8) & 255, tint & 255, alpha * 255);
  },
  label(x, y) {
    const node = rig.child(parent, cc.Label);
    const label = Object.assign(node.getComponent(cc.Label), { fontSize: 20, lineHeight: 20 });
    node.setPosition(x, -y);
    return (text) => (label.string = text);
  },
};

function engineParticles() {
  const { count, life, speed, gravity, spin } = PARTICLES;
  const system = rig.child(rig.canvasNode(), cc.ParticleSystem2D).getComponent(cc.ParticleSystem2D);
  const none = new cc.Color(0, 0, 0, 0);
  Object.assign(system, {
    custom: true,
    spriteFrame: frame,
    totalParticles: count,
    emissionRate: count / life,
    life,
    lifeVar: 0,
    duration: -1,
  });
  Object.assign(system, {
    speed,
    speedVar: 0,
    angleVar: 180,
    tangentialAccel: 0,
    gravity: new cc.Vec2(0, -gravity),
    endSpin: spin * 57.3,
  });
  Object.assign(system, {
    startSize: SIZE,
    endSize: SIZE / 2,
    startColor: new cc.Color(255, 255, 0, 255),
    endColor: new cc.Color(255, 0, 0, 0),
    startColorVar: none,
    endColorVar: none,
  });
  const step = system.lateUpdate;
  system.lateUpdate = () => step.call(system, 1 / 60);
  system.resetSystem();
  for (let i = 0; i < 60; i++) system.lateUpdate();
  return () => system.particleCount;
}

// A build holds only the modules that its game chose.
defineBench(rig, native, cc.ParticleSystem2D && { 'particles: ParticleSystem2D': engineParticles });
