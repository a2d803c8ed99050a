/* global K, rig */
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { get } = require('node:http');
const { join } = require('node:path');
const { WebSocket } = require('ws');
const { root } = require('../support/programs');
const { launch, SHOTS } = require('./rig/session');
const { describeHosts } = require('./rig/suite');

let command, address;
beforeAll(async () => {
  command = spawn(process.execPath, [join(root, 'dist/cli/main.js'), 'inspect', '--port', '0']);
  [address] = /127\.0\.0\.1:\d+/.exec((await once(command.stdout, 'data'))[0]);
});
afterAll(() => command.kill());

test('no other origin, and no other name, can read the inspector', async () => {
  const status = (options) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://${address}/view`, options);
      socket
        .on('open', () => (socket.close(), resolve('open')))
        .on('error', ({ message }) => resolve(message.slice(-3)));
    });
  const others = [
    { origin: 'http://other.example' },
    { origin: 'http://other.example', headers: { host: 'other.example' } },
    {},
  ];
  expect(await Promise.all([{ origin: `http://${address}` }, ...others].map(status))).toEqual([
    'open',
    '403',
    '403',
    '403',
  ]);
  const [response] = await once(
    get(`http://${address}/`, { headers: { host: 'other.example' } }),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});

describeHosts(
  { width: 480, height: 320, only: ({ kind, leads }) => leads && kind === 'cocos' },
  (session, host) => {
    test('the inspector shows the sample live, finds one of 10,000 entities, and keeps names as text', async () => {
      const browser = await launch();
      try {
        const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
        page.on('pageerror', (error) => session.errors.push(error.message));
        await page.goto(`http://${address}/`);
        await session.run(async (websocketUrl) => {
          await rig.openScene([
            {
              type: rig.GameManager,
              settings: { seed: 7, frameTime: 1 / 20, debugConfig: { enabled: true, websocketUrl } },
            },
          ]);
          await rig.until(() => K.Core.scene?.name === 'Play' && K.Time.frameCount > 90);
        }, `ws://${address}`);
        await page.fill('#search', 'pilot');
        await page.locator('#rows button', { hasText: /^Player/ }).click();
        await page.fill('#search', '');
        const position = page.locator('#components .pair', { hasText: 'position' });
        const first = await position.textContent();
        await page.waitForFunction(
          (text) => !document.getElementById('components').textContent.includes(text),
          first,
        );
        await page.screenshot({ path: join(SHOTS, host.name, 'inspector.png') });
        expect(await page.textContent('#counts')).toMatch(/\d+ host nodes.*\d+ particles/);
        expect([await page.textContent('#scenes'), await page.textContent('#systems')]).toEqual([
          expect.stringMatching('Play'),
          expect.stringMatching('Combat'),
        ]);

        const name = '<img src=x onerror=alert(1)>名';
        await session.run((text) => {
          K.Core.paused = true;
          K.Core.scene.createEntities(10_000, 'Crowd')[9_000].name = text;
          K.Core.Instance.errors.report(new Error(text), text);
        }, name);
        await page.waitForFunction(() => +document.getElementById('matches').textContent > 10_000);
        expect(await page.locator('#rows > div').count()).toBeLessThan(40);
        await page.fill('#search', 'onerror');
        expect([await page.textContent('#rows'), await page.textContent('#errors')]).toEqual([
          expect.stringContaining(name),
          expect.stringContaining(name),
        ]);
        expect([await page.locator('img').count(), session.errors.splice(0)]).toEqual([
          0,
          [expect.stringContaining(name)],
        ]);
      } finally {
        await browser.close();
      }
    });
  },
);
