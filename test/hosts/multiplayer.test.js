/* global K, rig, joinDuel */
const { join } = require('node:path');
const esbuild = require('esbuild');
const { NetworkTransform } = require('keel-ecs/network');
const { GameServer } = require('keel-ecs/server');
const userCode = require('../../scripts/user-code');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

const outfile = join(__dirname, '../../.build/run/duel.js');
esbuild.buildSync({
  ...userCode,
  entryPoints: [join(__dirname, '../../samples/multiplayer/room.ts')],
  outfile,
  format: 'cjs',
  packages: 'external',
});
const { roomConfig } = require(outfile);

const COLORS = [0x4cc9f0, 0xf72585];
const RADIUS = 18;
const healths = () =>
  Object.fromEntries(
    K.Core.scene.entities
      .flatMap(({ components }) => components.filter((component) => 'dashCooldown' in component))
      .map(({ name, health }) => [name, health]),
  );
const fighters = () =>
  K.Core.scene.entities
    .filter(({ name }) => name === 'Fighter')
    .map(({ transform }) => [transform.x, transform.y])
    .sort((a, b) => a[1] - b[1]);

/** Pauses the game a moment into the first sparks, so that they are in the picture however slow the page is. */
function pauseAtSparks() {
  K.Core.schedule(0, true, null, (timer) => {
    const sparks = K.Core.scene.entities
      .map((entity) => entity.getComponent(K.ParticleEmitterComponent))
      .find((emitter) => emitter?.activeCount > 0);
    if (!sparks) return;
    window.sparks ??= { x: sparks.entity.transform.x, y: sparks.entity.transform.y, time: K.Time.totalTime };
    if (K.Time.totalTime - window.sparks.time < 0.08) return;
    Promise.resolve().then(() => (K.Core.paused = true));
    timer.stop();
  });
}

const colorIn = ({ data, width }, [x, y]) => data.readUIntBE((Math.round(y) * width + Math.round(x)) * 4, 3);

/** How many pixels are redder than the scenery, in a box to the left of a point. */
function brightLeftOf(picture, [x, y]) {
  let count = 0;
  for (let dx = -130; dx < -12; dx++)
    for (let dy = -30; dy < 80; dy++) if (colorIn(picture, [x + dx, y + dy]) >> 16 > 0x80) count++;
  return count;
}

for (const names of [
  ['cocos-3', 'laya-3.3'],
  ['cocos-2', 'laya-3.2'],
  ['canvas', 'cocos-3'],
]) {
  const hosts = names.map((name) => HOSTS.find((host) => host.family === name));
  const wanted = hosts.every((host) => host.present && isChosen(host));

  (wanted ? test : test.skip)(
    `clients on ${names.join(' and ')} see each other move and shoot on one Node server`,
    async () => {
      const server = new GameServer({ port: 0, roomConfig });
      const sessions = [];
      await server.start();
      try {
        for (const host of hosts) sessions.push(await open(host, { width: 960, height: 640 }));
        for (const [i, session] of sessions.entries()) {
          await session.run(
            async ([url, name]) => {
              await rig.play();
              K.Core.setScene(joinDuel(K.Core.Instance, url, name));
              await rig.until(() => K.Core.scene.findEntity('Fighter'));
            },
            [`ws://127.0.0.1:${server.port}`, names[i]],
          );
        }
        const places = () =>
          server.rooms[0].players.map(({ entity }) => [entity.transform.x, entity.transform.y]);

        // Each holds a key until the other has seen it move.
        for (const [i, [key, test]] of [
          ['ArrowRight', '> 200'],
          ['KeyA', '< 760'],
        ].entries()) {
          await sessions[i].page.keyboard.down(key);
          await sessions[1 - i].run(`rig.until(() => (${fighters})()[${i}]?.[0] ${test})`);
          await sessions[i].page.keyboard.up(key);
        }
        for (const session of sessions)
          await session.run('new Promise((resolve) => setTimeout(resolve, 1500)).then(() => rig.frames(10))');

        for (const session of sessions) {
          expect(await session.run(fighters)).toEqual(
            places().map((place) => place.map((value) => expect.closeTo(value, 0.9))),
          );
          const picture = await session.shot('multiplayer-moved');
          expect(places().map((place) => colorIn(picture, place))).toEqual(COLORS);
        }

        // They face each other. A slow page lets go of its key late, so they are put in a row.
        const [x, y] = [640, 500];
        server.rooms[0].players.forEach(({ entity }, i) =>
          entity.get(NetworkTransform).teleport([320, x][i], y),
        );
        for (const session of sessions) {
          await session.run(
            `rig.until(() => (${fighters})().every((place) => Math.abs(place[1] - ${y}) < 1 && [320, ${x}].includes(Math.round(place[0])))).then(() => rig.frames(2))`,
          );
          expect(brightLeftOf(await session.shot('multiplayer'), [x - RADIUS, y])).toBe(0);
          await session.run(pauseAtSparks);
        }
        await sessions[0].page.keyboard.press('Space');
        await Promise.all(
          sessions.map((session) => session.run('rig.until(() => K.Core.paused).then(() => rig.frames(2))')),
        );
        for (const session of sessions) {
          expect(await session.run('sparks')).toMatchObject({
            x: expect.closeTo(x - RADIUS),
            y: expect.closeTo(y),
          });
          expect(await session.run(healths)).toEqual({ [names[0]]: 4, [names[1]]: 3 });
          expect(brightLeftOf(await session.shot('multiplayer'), [x - RADIUS, y])).toBeGreaterThan(10);
          // Two browsers on a busy machine may stall for a second.
          expect(session.errors.filter((text) => !text.includes('The line is slow'))).toEqual([]);
        }
      } finally {
        await server.stop();
        for (const session of sessions) await session.close();
      }
    },
  );
}
