import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertSeesMove, freePort, join, runnersOf, startProcess, startRedis, until } from './kit.mjs';

const OUTAGE = 90_000;

describe('running rooms outlive 90 s without Redis, which comes back empty', { concurrency: true }, () => {
  for (const [name, edit] of [
    ['as documented', undefined],
    [
      'with the retries of ioredis left as they are',
      (code) => code.replace(/,\s*maxRetriesPerRequest: null/, ''),
    ],
  ]) {
    test(name, async () => {
      const redisPort = await freePort();
      const redis = await startRedis(redisPort);
      const server = await startProcess(redisPort, { GRACE_TIME: 15 }, edit);
      const [a, b, leaver, loner] = [
        await join(server, 'a'),
        await join(server, 'a'),
        await join(server, 'a'),
        await join(server, 'b'),
      ];
      redis.kill('SIGKILL');
      const outage = sleep(OUTAGE);

      await sleep(1000);
      for (const { plugin } of [leaver, loner]) await plugin.disconnect();
      await until(() => runnersOf(a).length === 2);
      server.proxy.cut();
      await until(() => a.log.length > 0 && b.log.length > 0);
      await outage;
      await assertSeesMove(a, b);
      assert.deepEqual([server.child.exitCode, a.log, b.log], [null, ['reconnected'], ['reconnected']]);
      assert.equal(/out of reach/.test(server.child.output), edit !== undefined);

      await startRedis(redisPort);
      await sleep(edit ? 15_000 : 7000);
      const newcomer = await join(server, 'a');
      assert.equal(newcomer.service.clientId, 4);
      await assertSeesMove(newcomer, a);
    });
  }
});
