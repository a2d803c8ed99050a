import {
  type EmitterConfig,
  ParticleAnimators,
  ParticleColors,
  ParticleEmitterComponent,
  ParticlePresets,
  Scene,
  TextComponent,
  Textures,
  Transform,
} from 'keel-ecs';

const { burst, rain, snow, sparks, ...rest } = ParticlePresets;
const FULL_TURN = [-Math.PI, Math.PI] as const;

/** Each effect, and how far down its cell it starts. The weather is cut down to the size of a cell. */
const EFFECTS: Record<string, [EmitterConfig, number]> = {
  fire: [rest.fire(), 160],
  flame: [rest.flame(), 160],
  smoke: [rest.smoke(), 170],
  sparks: [sparks(), 130],
  burst: [{ ...burst(), burst: 0, events: { interval: 0.9, min: 90 } }, 95],
  electricity: [rest.electricity(), 95],
  basic: [rest.basic(), 110],
  dust: [rest.dust(), 95],
  rain: [{ ...rain(), rate: 90, lifetime: 0.27, spawnOffset: { x: [-80, 95] } }, 15],
  snow: [{ ...snow(), rate: 26, lifetime: [2, 2.3], spawnOffset: { x: [-85, 85] } }, 10],
  'orbit, ring': [
    {
      texture: Textures.glow,
      rate: 160,
      maxParticles: 400,
      lifetime: 2,
      angle: FULL_TURN,
      size: [6, 14],
      blend: 'add',
      color: ParticleColors.magic,
      orbit: { radius: { start: 80, end: 4 }, speed: 3 },
      stretch: 2.5,
      alignToVelocity: true,
      animators: [ParticleAnimators.fadeIn(0.4)],
    },
    95,
  ],
  onDeath: [
    {
      ...sparks(),
      rate: 2.2,
      lifetime: 0.6,
      speed: [260, 320],
      angle: [-1.9, -1.25],
      gravity: { x: 0, y: 200 },
      alphaCurve: undefined,
      onDeath: {
        effect: { ...burst(), size: 9, sizeVariance: 3, speed: [60, 150], color: ParticleColors.rainbow },
        count: 60,
      },
    },
    185,
  ],
};

/** Shows every particle preset, on a screen of 960 × 640. */
export class GalleryScene extends Scene {
  protected override initialize(): void {
    Object.entries(EFFECTS).forEach(([name, [config, depth]], i) => {
      const [x, y] = [(i % 4) * 240 + 120, Math.floor(i / 4) * 213];
      const emitter = new ParticleEmitterComponent({ ...config, autoStart: true, prewarm: 2.9 });
      this.createEntity(name).addComponents([new Transform(x, y + depth), emitter]);
      const caption = new TextComponent({
        text: name,
        anchor: { x: 0.5, y: 1 },
        style: { fontSize: 15, fill: 0xb0b8d0 },
      });
      this.createEntity('Caption').addComponents([new Transform(x, y + 208), caption]);
    });
  }
}
