import { CanvasAssets } from './canvas-assets';

const FRAME = { filename: 'a.png', frame: { x: 1, y: 2, w: 3, h: 4 } };

function load(atlas) {
  const platform = {
    loadBytes: async () => Buffer.from(atlas),
    loadImage: async () => ({ width: 8, height: 8 }),
  };
  return new CanvasAssets(platform, '', () => undefined).loadTexture('pack#a');
}

test.each([[[FRAME]], [{ 'a.png': { frame: FRAME.frame } }]])(
  'frames as a list or by name (%#)',
  async (frames) => {
    const { frame } = await load(JSON.stringify({ frames, meta: { image: 'pack.png' } }));
    expect(frame).toMatchObject({ x: 1, y: 2, width: 3, height: 4 });
  },
);

test.each([
  ['32 MiB', () => Buffer.alloc(2 ** 25 + 1)],
  ['1300000 objects', () => `{"frames":[${'{},'.repeat(1.3e6)}{}]}`],
  ['400000 frames', () => `{"frames":[${'0,'.repeat(4e5)}0]}`],
  ['4096 images', () => JSON.stringify({ frames: [FRAME], meta: { image: ','.repeat(5000) } })],
])('an atlas past the limit of %s is refused by name', async (limit, make) => {
  await expect(load(make())).rejects.toThrow(new RegExp(`pack.atlas .*limit of ${limit}`));
});
