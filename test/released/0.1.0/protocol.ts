// A client of wire protocol 1 that shares no code with Keel, against the server on loopback.
import { Component, ECSComponent, Transform } from 'keel-ecs';
import { NetworkIdentity, NetworkInput, sync } from 'keel-ecs/network';
import { GameServer } from 'keel-ecs/server';
import { WebSocket } from 'ws';

const uint = (n: number): number[] => (n < 128 ? [n] : [(n % 128) + 128, ...uint(Math.floor(n / 128))]);
const text = (value: string) => [...uint(Buffer.byteLength(value)), ...Buffer.from(value)];

class Reader {
  private at = 0;
  constructor(private bytes: Buffer) {}
  get isDone() {
    return this.at >= this.bytes.length;
  }
  private take(count: number) {
    return this.bytes.subarray(this.at, (this.at += count));
  }
  byte = () => this.take(1).readUInt8();
  f64 = () => this.take(8).readDoubleLE();
  text = () => this.take(this.uint()).toString();
  list = <T>(item: () => T) => Array.from({ length: this.uint() }, item);
  uint(): number {
    const byte = this.byte();
    return byte < 128 ? byte : byte - 128 + 128 * this.uint();
  }
  int() {
    const n = this.uint();
    return n % 2 ? -(n + 1) / 2 : n / 2;
  }
  value(): unknown {
    const tag = this.byte();
    if (tag < 4) return ['gone', null, false, true][tag];
    if (tag === 4) return this.int();
    if (tag === 5) return this.take(4).readFloatLE();
    if (tag === 6) return this.f64();
    if (tag === 7) return this.text();
    if (tag === 8) return JSON.parse(this.text());
    if (tag <= 14) return this.int() / 10 ** (tag - 8);
    throw new Error(`Protocol 1 has no tag ${tag}.`);
  }
}

type Remote = {
  owner: number;
  prefab: string;
  x: number;
  y: number;
  turn: number;
  fields: Record<string, unknown>;
};

class Client {
  welcome = '';
  goodbye = '';
  token = '';
  inputsDone = 0;
  ownId = 0;
  entities = new Map<number, Remote>();
  private fields: string[] = [];
  socket: WebSocket;

  constructor(port: number, { version = 1, credentials = 'sesame', token = '' } = {}) {
    this.socket = new WebSocket(`ws://127.0.0.1:${port}`);
    this.socket.on('open', () =>
      this.send(1, ...uint(version), ...['Zoë', 'hall', credentials, token].flatMap(text)),
    );
    this.socket.on('message', (data) => this.receive(new Reader(data as Buffer)));
  }
  send(...bytes: number[]) {
    this.socket.send(Uint8Array.from(bytes));
  }
  private receive(read: Reader) {
    const kind = read.byte();
    if (kind === 0) [this.goodbye] = [read.text(), read.text()];
    else if (kind === 1) {
      const [id, room, token] = [read.uint(), read.text(), read.text()];
      this.token = token;
      this.welcome = [id, room, read.f64(), read.f64(), read.f64(), read.f64(), read.byte()].join(' ');
    } else if (kind === 2 || kind === 3) this.snapshot(read);
    else throw new Error(`Protocol 1 has no message of kind ${kind}.`);
    if (!read.isDone) throw new Error(`A message of kind ${kind} is longer than in protocol 1.`);
  }
  private snapshot(read: Reader) {
    [, this.inputsDone, , this.ownId] = [read.uint(), read.uint(), read.uint(), read.uint()];
    this.fields.push(...read.list(() => `${read.text()}.${read.text()}`));
    read.list(() => this.entities.delete(read.uint()));
    read.list(() => {
      const [id, owner, prefab] = [read.uint(), read.uint(), read.text()];
      this.entities.set(id, { x: 0, y: 0, turn: 0, fields: {}, ...this.entities.get(id), owner, prefab });
    });
    for (let id = 0; !read.isDone;) {
      const bits = read.uint();
      const entity = this.entities.get((id += 1 + Math.floor(bits / 32)))!;
      if (bits & 1) entity.x += read.int();
      if (bits & 2) entity.y += read.int();
      if (bits & 4) entity.turn = (entity.turn + read.uint()) % 4096;
      if (bits & 16) read.list(() => (entity.fields[this.fields[read.uint()]] = read.value()));
    }
  }
  print(title: string) {
    console.log(`${title}: welcome ${this.welcome}, own entity ${this.ownId}`);
    for (const [id, { owner, prefab, x, y, turn, fields }] of [...this.entities].sort(([a], [b]) => a - b))
      console.log(
        `  ${id} ${prefab} of ${owner} at ${x} ${y} ${turn} ${JSON.stringify(Object.entries(fields).sort())}`,
      );
  }
}

async function until(what: string, isSo: () => unknown) {
  for (let tries = 0; !isSo(); tries++) {
    if (tries === 3000) throw new Error(`Waited in vain for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

@ECSComponent('Stats')
class Stats extends Component {
  @sync() points = -300;
  @sync() alive = true;
  @sync() target = null;
  @sync() third = 1 / 3;
  @sync('float64') exact = 1 / 3;
  @sync({ precision: 0.01 }) rough = 1 / 3;
  @sync() name = '';
  @sync() items = [{ kind: 'key' }];
  @sync() action = '';
  update() {
    this.action = this.entity.getComponent(NetworkInput)?.actions[0] ?? this.action;
  }
}

async function main() {
  const server = new GameServer({
    port: 0,
    authenticate: ({ auth }) => auth === 'sesame',
    joinTimeout: 60,
    heartbeat: 60,
    roomConfig: {
      tickRate: 30,
      graceTime: 60,
      createPlayer(scene, player) {
        const entity = scene.createEntity();
        entity.add(new Transform(10, -20));
        entity.add(new Stats()).name = player.name;
        return entity;
      },
    },
  });
  await server.start();
  console.log('health', (await fetch(`http://127.0.0.1:${server.port}/health`)).status);

  for (const options of [{ version: 0 }, { credentials: 'wrong' }]) {
    const refused = new Client(server.port, options);
    await until('a goodbye', () => refused.goodbye);
    console.log('goodbye', refused.goodbye);
  }

  const client = new Client(server.port);
  await until('a full snapshot', () => client.entities.size === 1);
  client.print('joined');

  client.send(2, ...uint(500), 127, 0, 0, ...uint(250), 0, 256 - 127, 1, ...text('wave'));
  await until(
    'the inputs',
    () => client.inputsDone === 2 && client.entities.get(client.ownId)!.fields['Stats.action'],
  );
  const room = server.getRoom('hall')!;
  const crate = room.scene.createEntity();
  crate.addComponents([
    new NetworkIdentity('crate'),
    new Transform({ position: { x: 5, y: 6 }, rotation: Math.PI / 2 }),
  ]);
  await until('a spawn', () => client.entities.size === 2);
  client.print('moved');
  crate.destroy();
  await until('a despawn', () => client.entities.size === 1);

  client.socket.terminate();
  await until('the drop', () => !room.players[0].isConnected);
  const resumed = new Client(server.port, { token: client.token });
  await until('a full snapshot', () => resumed.entities.size === 1);
  resumed.print('resumed');

  resumed.send(3);
  await until('the leave', () => room.playerCount === 0);
  await server.stop();
}
main();
