/* global K, rig, joinCoinRace */
const { join } = require('node:path');
const esbuild = require('esbuild');
const { GameServer } = require('keel-ecs/server');
const userCode = require('../../scripts/user-code');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

const outfile = join(__dirname, '../../.build/run/coin-race.js');
esbuild.buildSync({
  ...userCode,
  entryPoints: [join(__dirname, '../../samples/multiplayer/room.ts')],
  outfile,
  format: 'cjs',
  packages: 'external',
});
const { roomConfig } = require(outfile);

const COLORS = [0x4cc9f0, 0xf72585];
const racers = () =>
  K.Core.scene.entities
    .filter(({ name }) => name === 'Racer')
    .map(({ transform }) => [transform.x, transform.y])
    .sort((a, b) => a[1] - b[1]);

for (const names of [
  ['cocos-3', 'laya-3.3'],
  ['cocos-2', 'laya-3.2'],
  ['canvas', 'cocos-3'],
]) {
  const hosts = names.map((name) => HOSTS.find((host) => host.family === name));
  const wanted = hosts.every((host) => host.present && isChosen(host));

  (wanted ? test : test.skip)(
    `clients on ${names.join(' and ')} see each other move on one Node server`,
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
              K.Core.setScene(joinCoinRace(K.Core.Instance, url, name));
              await rig.until(() => K.Core.scene.findEntity('Racer'));
            },
            [`ws://127.0.0.1:${server.port}`, names[i]],
          );
        }
        const places = () =>
          server.rooms[0].players.map(({ entity }) => [entity.transform.x, entity.transform.y]);

        // Each holds a key until the other has seen it move.
        for (const [i, [key, test]] of [
          ['ArrowLeft', '< 380'],
          ['ArrowRight', '> 580'],
        ].entries()) {
          await sessions[i].page.keyboard.down(key);
          await sessions[1 - i].run(`rig.until(() => (${racers})()[${i}]?.[0] ${test})`);
          await sessions[i].page.keyboard.up(key);
        }
        for (const session of sessions)
          await session.run('new Promise((resolve) => setTimeout(resolve, 1500)).then(() => rig.frames(10))');

        for (const session of sessions) {
          expect(await session.run(racers)).toEqual(
            places().map((place) => place.map((value) => expect.closeTo(value, 0.9))),
          );
          const { data, width } = await session.shot('multiplayer');
          const colorAt = ([x, y]) => data.readUIntBE((Math.round(y) * width + Math.round(x)) * 4, 3);
          expect(places().map(colorAt)).toEqual(COLORS);
          expect(session.errors).toEqual([]);
        }
      } finally {
        await server.stop();
        for (const session of sessions) await session.close();
      }
    },
  );
}
