/** The same entities, changed in the same way, through Keel's encoder and through that of Colyseus. */
import { Decoder, Encoder, schema, t } from '@colyseus/schema';
import { Scene, Transform } from 'keel-ecs';
import { NetworkIdentity } from 'keel-ecs/network';
import { Replica } from '../../dist/esm/core/network/client/replica.mjs';
import {
  decodeServerMessage,
  encodeSnapshot,
} from '../../dist/esm/core/network/protocol/server-messages.mjs';
import { Ledger } from '../../dist/esm/core/network/replication/ledger.mjs';
import { View } from '../../dist/esm/core/network/replication/view.mjs';
import { median } from '../median.mjs';

const TICKS = 2000;
Encoder.BUFFER_SIZE = 2 ** 17;

function keel(count) {
  const scene = new Scene();
  const items = scene
    .createEntities(count)
    .map((entity) => entity.addComponents([new Transform(), new NetworkIdentity('thing')])[0]);
  const ledger = new Ledger(0.1);
  const [view, everyone] = [new View(ledger, 2), { clientId: 0, admits: null }];
  const replica = Object.assign(new Replica(), { precision: 0.1 });
  return {
    items,
    encode: () => (ledger.update(scene), view.write(everyone)),
    decode: (bytes) =>
      replica.apply(
        decodeServerMessage(encodeSnapshot({ tick: replica.tick + 1, ack: 0, used: 0, playerId: 0 }, bytes)),
      ),
    seen: () => Array.from(replica.remotes.values(), ({ state }) => state),
  };
}

function colyseus(count) {
  const Thing = schema({ x: t.float32(), y: t.float32(), rotation: t.float32() }, 'Thing');
  const State = schema({ things: t.map(Thing) }, 'State');
  const state = new State();
  const items = Array.from({ length: count }, () => new Thing({ x: 0, y: 0, rotation: 0 }));
  items.forEach((item, i) => state.things.set(`${i}`, item));
  const [encoder, decoder] = [new Encoder(state), new Decoder(new State())];
  return {
    items,
    encode() {
      const bytes = encoder.encode();
      encoder.discardChanges();
      return bytes;
    },
    decode: (bytes) => bytes.length > 0 && decoder.decode(bytes),
    seen: () => Array.from(decoder.state.things.values()),
  };
}

/** The time covers the writes too, since that is where Colyseus notes what changed. */
function measure(create, count, moving) {
  const { items, encode, decode, seen } = create(count);
  decode(encode());
  const idle = encode().length;
  const [times, sizes] = [[], []];
  for (let tick = 1; tick <= TICKS; tick++) {
    const start = performance.now();
    for (let i = 0; i < moving; i++) {
      const item = items[i * (count / moving)];
      item.rotation = (i + tick * 0.05) % 6.283;
      item.x += 10 * Math.cos(item.rotation);
      item.y += 10 * Math.sin(item.rotation);
    }
    const bytes = encode();
    times.push(performance.now() - start);
    sizes.push(bytes.length - idle);
    decode(bytes);
  }
  const copies = seen();
  if (items.some(({ x, y }, i) => !(Math.hypot(x - copies[i].x, y - copies[i].y) < 0.1)))
    throw new Error(`${create.name} decoded another state.`);
  return { bytes: median(sizes) / moving, micros: median(times.slice(TICKS / 2)) * 1000 };
}

export function measureEncoding() {
  return [
    [16, 16],
    [1000, 1000],
    [1000, 100],
  ].flatMap(([count, moving]) =>
    [keel, colyseus].map((create) => ({
      name: `${create.name}: ${moving} of ${count} move`,
      ...measure(create, count, moving),
    })),
  );
}
