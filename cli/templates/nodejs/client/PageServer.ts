// Serves the client to this machine, for development. It is bundled again on each reload.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';

/** From the project's root, where its scripts run. */
const ENTRY = 'src/client/GameClient.ts';
const SERVER_URL = `ws://127.0.0.1:${Number(process.env.PORT ?? 3000)}`;
const PAGE = `<!doctype html>
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<link rel="icon" href="data:," />
<body style="margin: 0; height: 100vh; display: grid; place-items: center; background: #000">
  <canvas style="max-width: 100vw; max-height: 100vh"></canvas>
  <script src="client.js"></script>
</body>`;

async function bundle(): Promise<string> {
  try {
    const { outputFiles } = await build({
      entryPoints: [ENTRY],
      bundle: true,
      write: false,
      sourcemap: 'inline',
      define: { KEEL_SERVER_URL: JSON.stringify(SERVER_URL) },
    });
    return outputFiles.map(({ text }) => text).join('');
  } catch (error) {
    // The page shows the error in place of the game.
    const text = JSON.stringify(String(error));
    return `document.body.style.color = '#fff'; document.body.innerText = ${text};`;
  }
}

const server = createServer(async ({ url = '' }, response) => {
  const send = (type: string, body: string): void =>
    void response
      .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' })
      .end(body);
  const [path] = url.split('?');
  if (path === '/') send('text/html', PAGE);
  else if (path === '/client.js') send('text/javascript', await bundle());
  else response.writeHead(404).end();
});

server.on('error', (error) => {
  console.error(`${error.message}. Set CLIENT_PORT to serve the page on another port.`);
  process.exitCode = 1;
});
server.listen(Number(process.env.CLIENT_PORT ?? 8000), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Open http://127.0.0.1:${port}/ to join the server at ${SERVER_URL}`);
});
