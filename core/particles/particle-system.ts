import { retain } from '../base/collections';
import type { Point, Rect, Size } from '../base/vec2';
import { type Camera, CameraKey } from '../render/camera';
import type { Layer } from '../render/layers';
import { overlap } from '../space/pose';
import type { Scene } from '../runtime/scene';
import { addStage, errorsOf, ORDER, sceneKey, type Stage, takeStep } from '../runtime/seam';
import { Step } from './motion';
import type { ParticleEmitterComponent } from './particle-emitter-component';

/** @internal One stay of an emitter in a scene. */
export interface Membership {
  readonly system: ParticleSystem;
  emitter: ParticleEmitterComponent | null;
}

function isPresent(member: Membership): boolean {
  return member.emitter !== null;
}

/** @internal Steps the emitters of one scene, after its systems. */
export class ParticleSystem implements Stage {
  readonly order = ORDER.particles;
  private readonly members: Membership[] = [];
  private readonly step = new Step();
  private readonly camera: Camera;
  private readonly view: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private readonly box: Rect = { x: 0, y: 0, width: 0, height: 0 };

  constructor(readonly scene: Scene) {
    this.camera = scene.use(CameraKey);
    addStage(scene, this);
  }

  add(emitter: ParticleEmitterComponent): Membership {
    const member: Membership = { system: this, emitter };
    this.members.push(member);
    return member;
  }

  isOnScreen(centre: Point, size: Size, layer: Layer): boolean {
    const { box, camera } = this;
    box.x = centre.x - size.width / 2;
    box.y = centre.y - size.height / 2;
    box.width = size.width;
    box.height = size.height;
    return overlap(box, layer.space === 'world' ? camera.getVisibleArea(this.view) : camera.viewport.visible);
  }

  run(dt: number): void {
    const { members, step } = this;
    step.dt = dt;
    for (let i = 0; i < members.length; i++) takeStep(this.scene, this.advance, members[i], 0);
    retain(members, isPresent);
  }

  count(counts: Record<string, number>): void {
    counts.particles = this.members.reduce((sum, { emitter }) => sum + (emitter?.activeCount ?? 0), 0);
  }

  dispose(): void {
    for (const { emitter } of this.members) emitter?.$leave(false);
  }

  private readonly advance = ({ emitter }: Membership): void => {
    try {
      emitter?.$update(this.step);
    } catch (error) {
      const source = `Component ParticleEmitterComponent of ${emitter!.entity?.$label ?? 'no entity'}`;
      if (errorsOf(this.scene).report(error, source, emitter!)) emitter!.frozen = true;
    }
  };
}

/** @internal */
export const ParticleSystemKey = sceneKey('ParticleSystem', (scene) => new ParticleSystem(scene));
