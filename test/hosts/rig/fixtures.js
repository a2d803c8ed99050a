const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { PNG } = require('pngjs');

const ARENA = join(__dirname, '../../../samples/game/assets/arena');
const PUZZLE = join(__dirname, '../../../samples/puzzle/assets/puzzle');
const SURVIVOR = join(__dirname, '../../../samples/survivor/resources/survivor');
const SYSTEM_TTF = '/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf';
const [RED, GREEN, BLUE, YELLOW] = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00];

/** Draws blocks of four coloured quadrants: x, y, width, height, and the colours along the rows. */
function png(width, height, ...blocks) {
  const image = new PNG({ width, height });
  for (const [left, top, w, h, colors] of blocks) {
    for (let y = 0; y < h; y++) {
      for (let x = 0; x < w; x++) {
        const color = colors[(x < w / 2 ? 0 : 1) + (y < h / 2 ? 0 : 2)];
        image.data.writeUInt32BE(color * 256 + 255, ((top + y) * width + left + x) * 4);
      }
    }
  }
  return PNG.sync.write(image);
}

/** A sound of 16 bits at 44,100 Hz. `sampleAt` takes seconds, and gives a value from -1 to 1. */
function wav(seconds, sampleAt) {
  const rate = 44100;
  const data = new Int16Array(seconds * rate).map((_, i) => sampleAt(i / rate) * 32767);
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  return Buffer.concat([
    ...[Buffer.from('RIFF'), words(36 + data.byteLength), Buffer.from('WAVEfmt ')],
    words(16, 0x10001, rate, rate * 2, 0x100002),
    ...[Buffer.from('data'), words(data.byteLength), Buffer.from(data.buffer)],
  ]);
}

const frame = (x, y, rotated, offsetX, offsetY, w, h) => ({
  frame: { x, y, w: 40, h: 20, idx: 0 },
  rotated,
  spriteSourceSize: { x: offsetX, y: offsetY },
  sourceSize: { w, h },
});
const card = [RED, GREEN, BLUE, YELLOW];

/** A game's asset folder: the samples', and pictures in which every mistake shows. */
const files = new Map([
  ...readdirSync(ARENA).map((name) => [`arena/${name}`, readFileSync(join(ARENA, name))]),
  ...readdirSync(PUZZLE).map((name) => [`puzzle/${name}`, readFileSync(join(PUZZLE, name))]),
  ...readdirSync(SURVIVOR)
    .filter((name) => /\.(png|wav)$/.test(name))
    .map((name) => [`survivor/${name}`, readFileSync(join(SURVIVOR, name))]),
  ['test/card.png', png(40, 40, [0, 0, 40, 40, card])],
  [
    'test/pack.png',
    png(128, 64, [2, 2, 40, 20, card], [2, 30, 40, 20, card], [60, 4, 20, 40, [BLUE, RED, YELLOW, GREEN]]),
  ],
  [
    'test/pack.atlas',
    JSON.stringify({
      frames: {
        'plain.png': frame(2, 2, false, 0, 0, 40, 20),
        'trimmed.png': { ...frame(2, 30, false, 40, 10, 80, 80), sizeGrid: [2, 4, 6, 8, 0] },
        'rotated.png': frame(60, 4, true, 40, 10, 80, 80),
      },
      meta: { image: 'pack.png', prefix: 'pack/' },
    }),
  ],
  [
    'test/box.lh',
    JSON.stringify({
      _$ver: 1,
      _$type: 'Sprite',
      width: 40,
      height: 40,
      anchorX: 0.5,
      anchorY: 0.5,
      scaleX: 2,
      scaleY: 2,
      texture: { _$uuid: 'card.png', _$type: 'Texture' },
    }),
  ],
]);
// The same font as a text file, which is how Creator gets a font of several pages.
files.set('arena/raw.txt', String(files.get('arena/blocks.fnt')).replace('"blocks"', '"raw"'));
// And one that shares its name with its page.
files.set('arena/same.txt', String(files.get('arena/blocks.fnt')).replace(/blocks/g, 'same'));
files.set('arena/same.png', files.get('arena/blocks.png'));
// And one whose page is grey, with no alpha.
const grey = PNG.sync.read(files.get('arena/blocks.png'));
for (let i = 0; i < grey.data.length; i += 4)
  grey.data.fill(grey.data[i + 3], i, i + 3).fill(255, i + 3, i + 4);
files.set('arena/grey.png', PNG.sync.write(grey, { colorType: 0 }));
files.set('arena/grey.fnt', String(files.get('arena/blocks.fnt')).replace(/blocks/g, 'grey'));
// Red throughout, but clear outside its middle.
const spot = PNG.sync.read(png(40, 40, [10, 10, 20, 20, Array(4).fill(RED)]));
for (let i = 0; i < spot.data.length; i += 4) spot.data[i] = 255;
files.set('test/spot.png', PNG.sync.write(spot));
// Each test of who owns what needs a picture that nobody has loaded yet.
for (let i = 0; i < 12; i++) files.set(`fresh/${i}.png`, files.get('test/card.png'));
// An atlas that is stored at half of its frames' size.
files.set('test/half.png', files.get('test/pack.png'));
files.set(
  'test/half.atlas',
  JSON.stringify({
    frames: { 'a.png': frame(2, 2, false, 0, 0, 40, 20) },
    meta: { image: 'half.png', prefix: 'half/', scale: 0.5 },
  }),
);
// Steady values add up whatever their phase, and the level of the ramp tells its position.
for (const name of ['tone', 'mine', 'ours'])
  files.set(
    `test/${name}.wav`,
    wav(1, () => 0.25),
  );
files.set(
  'test/ramp.wav',
  wav(2, (time) => time / 8),
);
files.set('ding.wav', files.get('survivor/gem.wav'));
if (existsSync(SYSTEM_TTF)) files.set('test/mono.ttf', readFileSync(SYSTEM_TTF));

module.exports = files;
