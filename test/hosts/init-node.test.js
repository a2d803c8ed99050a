const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { PNG } = require('pngjs');
const { packInto, startScript, temporary } = require('../support/projects');
const { launch, SHOTS } = require('./rig/session');

const TITLE = "</title></script><b>it's</b> `${mine}` $&";
const [BALL, OWN, OTHER] = [0xffd23f, 0x4cc9f0, 0xf72585];
const outside = temporary();
afterAll(() => rmSync(outside, { recursive: true }));

/** The middle of the pixels of a colour, or null if there are too few for a disc. */
function find({ data, width }, color) {
  const sum = { x: 0, y: 0, count: 0 };
  for (let i = 0; i < data.length / 4; i++) {
    if (data.readUIntBE(4 * i, 3) !== color) continue;
    sum.x += i % width;
    sum.y += Math.floor(i / width);
    sum.count++;
  }
  return sum.count < 300 ? null : { x: sum.x / sum.count, y: sum.y / sum.count };
}

/** Waits for a disc to be in a place that passes `test`, and returns that. */
async function see(page, color, test = () => true) {
  for (const end = Date.now() + 30_000; Date.now() < end; await sleep(50)) {
    const place = find(PNG.sync.read(await page.screenshot()), color);
    if (place && test(place)) return place;
  }
  throw new Error(`No disc of ${color.toString(16)} came to ${test}`);
}

test("the Node starter's page shows the moving ball and the players, steers, and outlives its server", async () => {
  const project = await (await packInto(outside))('nodejs', { 'package.json': { name: TITLE } });
  const browser = await launch();
  const [started, errors] = [[], []];
  const start = async (script, env) => started[started.push(await startScript(project, script, env)) - 1];
  try {
    const server = await start('start', { PORT: '0', HOST: '127.0.0.1' });
    const PORT = new URL(server.url).port;
    const { url } = await start('client', { PORT, CLIENT_PORT: '0' });
    async function openPage() {
      const page = await browser.newPage({ viewport: { width: 1040, height: 760 } });
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(url);
      return page;
    }

    const page = await openPage();
    const ball = await see(page, BALL);
    await see(page, BALL, ({ x, y }) => Math.hypot(x - ball.x, y - ball.y) > 60);
    expect([await page.title(), await page.locator('b').count()]).toEqual([TITLE, 0]);

    const home = await see(page, OWN);
    for (const [key, axis] of [
      ['ArrowRight', 'x'],
      ['ArrowDown', 'y'],
    ]) {
      await page.keyboard.down(key);
      await see(page, OWN, (place) => place[axis] > home[axis] + 80);
      await page.keyboard.up(key);
    }
    const second = await openPage();
    await see(second, OTHER, ({ x, y }) => x > home.x + 80 && y > home.y + 80);
    await see(page, OTHER);
    await page.screenshot({ path: join(SHOTS, 'canvas/init-node.png') });
    await second.close();

    await server.stop();
    await start('start', { PORT, HOST: '127.0.0.1' });
    await see(page, OWN, ({ x, y }) => Math.hypot(x - home.x, y - home.y) < 8);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
    for (const { stop } of started) await stop();
  }
});
