import { crc32, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ParticleEmitterComponent, Textures } from 'keel-ecs';
import { parseParticlePlist } from 'keel-ecs/formats';
import { PNG } from 'pngjs';
import { decodePng } from './png';

const BASE = { maxParticles: 100, particleLifespan: 2, duration: -1, textureFileName: 'art/spark.png' };
const plist = (values) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd">\n<plist version="1.0"><dict>\n${Object.entries(
    { ...BASE, ...values },
  )
    .map(
      ([key, value]) =>
        `<key>${key}</key>${typeof value === 'boolean' ? `<${value}/>` : `<string>${value}</string>`}\n`,
    )
    .join('')}</dict></plist>`;

function parse(values, options) {
  const warnings = [];
  const config = parseParticlePlist(plist(values), {
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  new ParticleEmitterComponent(config);
  return { ...config, warnings };
}

const near = (...values) => values.map((value) => expect.closeTo(value));
const image = (fill) =>
  Object.assign(new PNG({ width: 9, height: 7 }), { data: Buffer.alloc(9 * 7 * 4).map(fill) });
const picture = image((_, i) => (i * 37) % 256);

test('gravity mode, with y and angles flipped', () => {
  const values = {
    angle: 90,
    angleVariance: -45,
    speed: 50,
    speedVariance: 10,
    gravityx: 3,
    gravityy: 4,
    tangentialAcceleration: 5,
    sourcePositionVariancex: -6,
    rotationEnd: 180,
    rotationIsDir: true,
  };
  expect(
    parse(
      {
        ...values,
        startParticleSize: 20,
        finishParticleSize: -1,
        startColorRed: 1,
        startColorVarianceBlue: 0.2,
        startColorAlpha: 1,
      },
      { folder: 'fx/' },
    ),
  ).toMatchObject({
    ...{
      rate: 50,
      lifetime: [2, 2],
      speed: [40, 60],
      gravity: { x: 3, y: -4 },
      tangentialAcceleration: [-5, -5],
      spawnOffset: { x: [-6, 6] },
    },
    ...{
      angle: near((-3 * Math.PI) / 4, -Math.PI / 4),
      rotation: { end: near(Math.PI, Math.PI) },
      alignToVelocity: true,
    },
    ...{
      scale: [20, 20],
      color: { start: 0xff0000, startVariance: 0x33 },
      alpha: { start: [1, 1], end: [0, 0] },
      texture: 'fx/spark.png',
      warnings: [],
    },
  });
});

test('radius mode', () => {
  expect(
    parse({ emitterType: 1, maxRadius: 80, minRadius: 5, rotatePerSecond: 180, duration: 3 }),
  ).toMatchObject({
    duration: 3,
    angle: near(Math.PI, Math.PI),
    orbit: { radius: { start: [80, 80], end: [5, 5] }, speed: near(-Math.PI, -Math.PI) },
  });
});

test.each([
  [770, 1, 'add', 0],
  [1, 771, 'normal', 0],
  [774, 771, 'multiply', 0],
  [775, 1, 'add', 1],
  [2, 1, 'add', 0],
  [2, 4, 'normal', 0],
  [1, 4, 'normal', 0],
  [2, 3, 'add', 0],
  [7, 4, 'multiply', 0],
  [0, 6, 'multiply', 0],
  [9, 1, 'add', 1],
])('blend %d %d', (source, destination, blend, warned) => {
  const config = parse({ blendFuncSource: source, blendFuncDestination: destination });
  expect([config.blend, config.warnings.length]).toEqual([blend, warned]);
});

test.each([
  [0, undefined, []],
  [1, undefined, [expect.stringContaining("follows the emitter's parent")]],
  [2, 'local', []],
  [3, undefined, [expect.stringContaining('positionType 3 is unknown')]],
])('positionType %d', (positionType, ...expected) => {
  const { space, warnings } = parse({ positionType });
  expect([space, warnings]).toEqual(expected);
});

test.each(['spriteFrameUuid', 'textureUuid'])('a picture that is named only by its %s', (key) => {
  const values = { [key]: 'ab-12@f9941', textureFileName: '' };
  expect(parse(values)).toMatchObject({
    texture: Textures.glow,
    warnings: [expect.stringMatching(/uuid "ab-12@f9941".*Assets panel.*"texture"/)],
  });
  expect(parse(values, { texture: 'a.png' })).toMatchObject({ texture: 'a.png', warnings: [] });
  expect(parse({ [key]: 'ab-12' })).toMatchObject({ texture: 'spark.png', warnings: [] });
});

test('maxParticles is lowered to the most that an emitter takes', () => {
  expect(parse({ maxParticles: 1e9, particleLifespan: 0, particleLifespanVariance: 1 })).toMatchObject({
    maxParticles: 250000,
    warnings: [expect.stringContaining('1000000000 is lowered')],
  });
  expect(() => new ParticleEmitterComponent({ maxParticles: 250001 })).toThrow('maxParticles');
});

test('a lifespan of 0 is one burst of the particles that would have lived', () => {
  expect(parse({ particleLifespan: 0, particleLifespanVariance: 1, duration: 0.01 })).toMatchObject({
    burst: 50,
    rate: 0,
    lifetime: [0, 1],
    warnings: [],
  });
  expect(parse({ particleLifespan: 0 })).toMatchObject({
    lifetime: [1, 1],
    warnings: [expect.stringContaining('no lifespan')],
  });
});

test.each([gzipSync, deflateSync, (bytes) => bytes])('an embedded PNG (%#)', (pack) => {
  const textureImageData = pack(PNG.sync.write(picture)).toString('base64').replace(/.{60}/g, '$&\n\t');
  expect(Buffer.from(parse({ textureImageData }).texture.$pixels.data)).toEqual(picture.data);
});

test.each([
  ['TIFF is cut off', gzipSync('MM\0*....').toString('base64')],
  ['cut off', gzipSync(PNG.sync.write(picture).subarray(0, 60)).toString('base64')],
  ['JPEG', Buffer.from('ffd8ffe0', 'hex').toString('base64')],
  ['20000 parts', Buffer.concat(Array(20001).fill(gzipSync('a'))).toString('base64')],
  ['100000 chunks', gzipSync(Buffer.alloc(2e6).fill('\x89PNG', 0, 4, 'latin1')).toString('base64')],
  ['not base64', '***'],
  ['more than the limit', gzipSync(Buffer.alloc(2 ** 26)).toString('base64')],
])('a texture that cannot be used gives a warning and the default: %s', (cause, textureImageData) => {
  expect(parse({ textureImageData })).toMatchObject({
    rate: 50,
    texture: Textures.glow,
    warnings: [expect.stringContaining(cause)],
  });
});

test('a picture of megabytes on one line is read, with its character references', () => {
  const padded = Buffer.concat([PNG.sync.write(picture), Buffer.alloc(2e6)]);
  const textureImageData = padded.toString('base64').replace(/.{3001}/g, '$&&#10;');
  expect(Buffer.from(parse({ textureImageData }).texture.$pixels.data)).toEqual(picture.data);
  expect(() => parseParticlePlist(plist({ textureImageData }).slice(0, -99))).toThrow(
    /line \d{4}, column \d{1,4}\)/,
  );
});

test('a BOM, UTF-16 and a leading blank line change nothing', () => {
  const text = plist({});
  for (const data of [`\ufeff${text}`, `\n${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(parseParticlePlist(data)).toEqual(parseParticlePlist(text));
});

test.each([
  ['damaged or cut off', plist({}).slice(0, -25)],
  ['its speed is "1,5", not a number', plist({ speed: '1,5' })],
  ['emitterType is 2', plist({ emitterType: 2 })],
  ['it is a sprite atlas', '<plist><dict><key>frames</key><dict/></dict></plist>'],
  ['maxParticles is -1', plist({ maxParticles: -1 })],
  ['10000 attributes', `<dict ${'a="" '.repeat(10001)}/>`],
  ['500000 character references', `<dict>${'&lt;'.repeat(500001)}</dict>`],
  ['1000000 line breaks', `<dict>${'a\r'.repeat(1000001)}</dict>`],
  ['binary plist', 'bplist00'],
  ['not a plist', '{}'],
  ['more than 2000 tags', '<dict>'.repeat(100000)],
  [
    'damaged',
    `<!DOCTYPE plist [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><plist><dict><key>&b;</key></dict></plist>`,
  ],
])('refused: %s', (message, data) => expect(() => parseParticlePlist(data)).toThrow(message));

test('the PNG decoder agrees with pngjs for every colour type, depth, filter and interlacing', () => {
  const chunk = (name, data) => {
    const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
    const word = (value) => Buffer.from(Uint32Array.of(value).buffer).swap32();
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const kinds = [
    [0, 1, 1],
    [0, 1, 4],
    [0, 1, 16],
    [2, 3, 8],
    [2, 3, 16],
    [3, 1, 2],
    [3, 1, 8],
    [4, 2, 8],
    [6, 4, 8],
    [6, 4, 16],
  ];
  const side = fc.integer({ min: 1, max: 11 });
  const property = fc.property(
    fc.constantFrom(...kinds),
    side,
    side,
    fc.boolean(),
    fc.uint8Array({ minLength: 768, maxLength: 768 }),
    ([type, samples, depth], width, height, interlaced, noise) => {
      const passes = interlaced
        ? [
            [0, 0, 8, 8],
            [4, 0, 8, 8],
            [0, 4, 4, 8],
            [2, 0, 4, 4],
            [0, 2, 2, 4],
            [1, 0, 2, 2],
            [0, 1, 1, 2],
          ]
        : [[0, 0, 1, 1]];
      const raw = [];
      for (const [x, y, dx, dy] of passes) {
        const length = Math.ceil((Math.ceil((width - x) / dx) * samples * depth) / 8);
        for (let row = y; row < height && length > 0; row += dy)
          raw.push(noise[raw.length % 768] % 5, ...noise.subarray(row * 9, row * 9 + length));
      }
      const palette = type === 3 ? [chunk('PLTE', noise), chunk('tRNS', noise.subarray(0, 3))] : [];
      const header = chunk('IHDR', [0, 0, 0, width, 0, 0, 0, height, depth, type, 0, 0, +interlaced]);
      const file = Buffer.concat([
        Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
        header,
        ...palette,
        chunk('IDAT', deflateSync(Buffer.from(raw))),
        chunk('IEND', []),
      ]);
      expect(Buffer.from(decodePng(file).data)).toEqual(PNG.sync.read(file).data);
    },
  );
  fc.assert(property, { seed: 9, numRuns: 200 });
});
