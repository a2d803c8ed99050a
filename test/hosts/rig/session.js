const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { chromium } = require('playwright-core');
const { PNG } = require('pngjs');
const compile = require('./compile');
const { findChromium } = require('./engines');
const listen = require('./ear');
const imitate = require('./platforms');
const serve = require('./server');

const SHOTS = join(__dirname, '../../../out/hosts');
const FLAGS =
  '--use-gl=angle --use-angle=swiftshader --enable-unsafe-swiftshader --disable-quic --disable-background-networking --disable-component-update --disable-sync';
const compiled = new Map();

/** An environment in which the browser finds only Latin fonts. */
function withoutChineseFont() {
  const file = join(SHOTS, 'latin-fonts.conf');
  const folders = ['dejavu', 'liberation', 'liberation2'].map(
    (name) => `<dir>/usr/share/fonts/truetype/${name}</dir>`,
  );
  mkdirSync(SHOTS, { recursive: true });
  writeFileSync(file, `<fontconfig>${folders.join('')}<cachedir>${SHOTS}/.fonts</cachedir></fontconfig>`);
  return { ...process.env, FONTCONFIG_FILE: file };
}

function launch(flags = [], env = process.env) {
  return chromium.launch({ env, executablePath: findChromium(), args: [...FLAGS.split(' '), ...flags] });
}

/**
 * Starts a host in a browser of its own. In the page, `K` is the package and `rig` works the host. `platform` names one
 * to imitate, `physics` adds LayaAir's, and `before` runs in the page between the engine's script and Keel's. With
 * `untouched`, the browser demands a gesture for sound, and nothing that is run in the page counts as one.
 */
async function open(host, { width = 480, height = 320, entry, flags, touch = false, ...more } = {}) {
  const { pixelRatio = 1, platform, physics, before, chineseFont = true, untouched = false } = more;
  entry ??= join(__dirname, `../pages/${host.kind}.mjs`);
  if (!compiled.has(entry)) compiled.set(entry, await compile(host.kind, entry));
  const server = await serve(host, compiled.get(entry), physics);
  const policy = untouched ? 'document-user-activation-required' : 'no-user-gesture-required';
  const browser = await launch(
    [...(flags ?? []), `--autoplay-policy=${policy}`],
    chineseFont ? process.env : withoutChineseFont(),
  );
  const page = await browser.newPage({
    viewport: { width, height },
    hasTouch: touch,
    deviceScaleFactor: pixelRatio,
  });
  /** What the page threw, or printed as an error or a warning, which is how GL errors come. A test that expects some takes them out. */
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => /^(error|warning)$/.test(message.type()) && errors.push(message.text()));
  await page.route(
    (url) => url.origin !== server.origin,
    (route) => route.abort(),
  );

  /** The latest picture under each label. */
  const shots = new Map();
  async function shot(label) {
    const file = await page.screenshot();
    mkdirSync(join(SHOTS, host.name), { recursive: true });
    writeFileSync(join(SHOTS, host.name, `${label}.png`), file);
    shots.set(label, PNG.sync.read(file));
    return shots.get(label);
  }
  await page.exposeFunction('rigCapture', async (label) => (await shot(label)).data.toString('base64'));
  await page.exposeFunction('rigKey', (code, down) => page.keyboard[down ? 'down' : 'up'](code));
  await page.exposeFunction('rigMouse', async (phase, x, y) => {
    await page.mouse.move(x, y);
    if (phase !== 'move') await page.mouse[phase]();
  });
  await page.addInitScript(listen);
  const devtools = await page.context().newCDPSession(page);
  await page.exposeFunction('rigInsets', (insets) =>
    devtools.send('Emulation.setSafeAreaInsetsOverride', { insets }),
  );
  /** Playwright's own `evaluate` is a gesture. */
  async function run(action, argument) {
    if (!untouched) return page.evaluate(action, argument);
    const expression = typeof action === 'string' ? action : `(${action})(${JSON.stringify(argument)})`;
    const { result, exceptionDetails } = await devtools.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }
  const close = () => browser.close().finally(server.close);

  /** Loads the page, or loads it again. */
  async function load() {
    await page.goto(`${server.origin}/index.html`);
    if (host.kind === 'cocos') await run('System.import("cc").then((cc) => void (window.ccModule = cc))');
    if (platform) await run(imitate, { platform, kind: host.kind });
    if (before) await run(before);
    await run(() =>
      new Promise((onload, onerror) =>
        document.head.append(
          Object.assign(document.createElement('script'), { src: 'page.js', onload, onerror }),
        ),
      ).then(() => null),
    );
    if (errors.length > 0) throw new Error(errors.join('\n'));
    await run(`rig.boot(${width}, ${height})`);
  }
  try {
    await load();
  } catch (error) {
    await close();
    throw error;
  }
  /** The colours at some points after a few frames, as `rrggbb`. */
  async function colors(label, ...points) {
    await page.evaluate('rig.frames(3)');
    const picture = await shot(label);
    const ratio = picture.width / page.viewportSize().width;
    const start = (x, y) => (Math.floor(y * ratio) * picture.width + Math.floor(x * ratio)) * 4;
    return points.map(([x, y]) => picture.data.toString('hex', start(x, y), start(x, y) + 3));
  }
  return {
    page,
    errors,
    shots,
    shot,
    colors,
    close,
    load,
    run,
  };
}

module.exports = { launch, open, SHOTS };
