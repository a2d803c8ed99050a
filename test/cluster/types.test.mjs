// In a process of its own: the compiler blocks for seconds, in which a server closes the connections kept alive to it.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { builtTypes, scratch, typeErrors } from '../support/programs.js';

test("Keel's types fit those of Colyseus", () => {
  const folder = scratch('colyseus');
  writeFileSync(
    `${folder}/main.ts`,
    `import { matchMaker, Room, Server } from '@colyseus/core';
    import { Client } from '@colyseus/sdk';
    import { createColyseusRoom } from 'keel-ecs/colyseus';
    import { colyseusSocket } from 'keel-ecs/network';
    new Server().define('race', createColyseusRoom(Room, { matchMaker, roomConfig: { maxPlayers: 4 } })).filterBy(['room']);
    colyseusSocket((url) => new Client(url), 'race');`,
  );
  const paths = { ...builtTypes.paths, '@colyseus/*': [`${import.meta.dirname}/node_modules/@colyseus/*`] };
  assert.equal(typeErrors(folder, { paths, skipLibCheck: true, types: ['node'] }), '');
});
