import { attachHost, Engine } from 'keel-ecs';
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
