import { createServer } from './server/GameServer.js';

const TITLE = 'My game';

// Set HOST=0.0.0.0 to let other machines in.
const host = process.env.HOST ?? '127.0.0.1';
const server = createServer(host, Number(process.env.PORT ?? 3000));

server.start().then(
  () => console.log(`${TITLE} is on ws://${host}:${server.port}`),
  (error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void server.stop());
