import { attachHost, Engine, Scene, SpriteComponent, textureFromPixels, Transform } from 'keel-ecs';
import { CanvasHost } from 'keel-ecs/canvas';
import { createCanvasHost } from 'keel-ecs/node';
import { hostContract } from 'keel-ecs/testing';

async function rigFor(spoil = () => undefined) {
  const host = await createCanvasHost({ width: 480, height: 320 });
  const engine = new Engine();
  spoil(host);
  attachHost(engine, host);
  const capture = async () => (host.draw(), host.canvas.getContext('2d').getImageData(0, 0, 480, 320));
  return { engine, capture, frame: async () => engine.update(0.016) };
}

// Text needs a system font, which a new machine may lack. The host suite covers it.
const cases = hostContract.filter(
  ({ name, needsInput, needs }) => !needsInput && !needs && !/label|text |panels/.test(name),
);

test.each(cases.map((each) => [each.name, each]))('contract: %s', async (_, each) => {
  await expect(each.run(await rigFor())).resolves.toBeUndefined();
});

test('the contract fails a host that is wrong', async () => {
  const unordered = await rigFor((host) => {
    const createLayer = host.createLayer.bind(host);
    host.createLayer = () => Object.assign(createLayer(), { move: () => undefined });
  });
  await expect(hostContract.find(({ name }) => name === 'draw order').run(unordered)).rejects.toThrow(
    'In picture 2, (110, 100) is #00ff00, not #ff0000',
  );
});

test('outside a browser it points to the Node entry', () => {
  expect(() => new CanvasHost({})).toThrow('createCanvasHost');
});

test.each([
  [true, false],
  [false, true],
])(
  'with smoothing %s, it is %s that a scaled cell has nothing of its neighbour',
  async (smoothing, isPure) => {
    const host = await createCanvasHost({ width: 16, height: 16, smoothing });
    const engine = new Engine();
    attachHost(engine, host);
    const texture = textureFromPixels({
      width: 2,
      height: 1,
      data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255),
    });
    const sprite = new SpriteComponent({ texture, width: 16, height: 16 });
    sprite.setSheetCell(0, { columns: 2, rows: 1 }, false);
    engine
      .setScene(new Scene())
      .createEntity()
      .addComponents([new Transform(8, 8), sprite]);
    engine.update(0.016);
    host.draw();
    const [red, green] = host.canvas.getContext('2d').getImageData(15, 8, 1, 1).data;
    expect([red > 100, green === 0]).toEqual([true, isPure]);
  },
);
