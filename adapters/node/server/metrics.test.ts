import { defineMessage } from 'keel-ecs/network';
import { GameServer, Metrics } from 'keel-ecs/server';
import * as prometheus from 'prom-client';
import { quiet } from './server.test-kit';
import { join, joinOf, raw, serve, until } from './sockets.test-kit';

test('/metrics counts drops, refusals, errors and ticks', async () => {
  quiet('error');
  quiet('warn');
  const server = await serve({
    metrics: new Metrics(prometheus, new prometheus.Registry()),
    origins: [],
    authenticate: ({ auth }) => auth !== 'wrong',
    roomConfig: { onLeave: () => JSON.parse('{') },
  });
  await (await join(server, 'a')).plugin.disconnect();
  (await join(server, 'a')).service.send(defineMessage('unheard of'));
  await join(server, 'a', { auth: 'wrong' });
  await expect(raw(server, { origin: 'https://other.example' })).rejects.toThrow('403');
  const dropped = await raw(server);
  dropped.socket.send(joinOf({ roomId: 'b' }));
  await until(() => dropped.messages.length > 1);
  dropped.socket.terminate();
  await until(() => server.getStats().connections === 1);

  const response = await fetch(`http://127.0.0.1:${server.port}/metrics`);
  const lines = (await response.text()).split('\n');
  expect(response.headers.get('content-type')).toMatch('text/plain; version=0.0.4');
  expect(lines).toEqual(
    expect.arrayContaining([
      'keel_drops_total 1',
      'keel_errors_total 1',
      'keel_refusals_total{code="unauthorized"} 1',
      'keel_refusals_total{code="origin"} 1',
      'keel_refused_messages_total{code="no-handler"} 1',
      'keel_rooms 2',
      'keel_players 2',
      'keel_connected_players 1',
      '# TYPE keel_tick_seconds histogram',
      expect.stringMatching(/^keel_tick_seconds_count [1-9]/),
      expect.stringMatching(/^keel_sent_bytes_total [1-9]/),
    ]),
  );
});

test('without metrics there is no such route, and what is not one is named', async () => {
  expect((await fetch(`http://127.0.0.1:${(await serve()).port}/metrics`)).status).toBe(426);
  expect(() => new Metrics()).toThrow('needs the module prom-client');
  expect(() => new GameServer({ port: 0, metrics: true })).toThrow('metrics must be a Metrics');
});
