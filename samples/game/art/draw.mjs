// Draws the game's pictures and font into ../assets/arena. Run it with node after changing it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { GLYPHS } from './glyphs.mjs';
import { savePicture } from './save-picture.mjs';

const folder = new URL('../assets/arena/', import.meta.url);
mkdirSync(folder, { recursive: true });
const save = (name, ...picture) => savePicture(new URL(name, folder), ...picture);

function neon(context, color, fill, points) {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.closePath();
  Object.assign(context, {
    fillStyle: fill,
    strokeStyle: color,
    shadowColor: color,
    shadowBlur: 7,
    lineWidth: 2.5,
    lineJoin: 'round',
  });
  context.stroke();
  context.shadowBlur = 0;
  context.fill();
  context.stroke();
}

const star = (points, outer, inner, turn = 0) =>
  Array.from({ length: points * 2 }, (_, i) => {
    const [angle, radius] = [turn + (i * Math.PI) / points, i % 2 ? inner : outer];
    return [Math.cos(angle) * radius, Math.sin(angle) * radius];
  });

// The cells of the sheet, each facing right.
const drone = (open) => (context) => {
  neon(context, '#ff4f9a', '#47102e', star(4, 20, 8 + open * 5));
  neon(context, '#ffd3e6', '#fff', star(4, 3 + open, 3 + open));
};
const CELLS = [
  (context) => {
    neon(context, '#4de8ff', '#0b3550', [
      [23, 0],
      [2, 8],
      [-14, 20],
      [-9, 7],
      [-15, 0],
      [-9, -7],
      [-14, -20],
      [2, -8],
    ]);
    neon(context, '#e8fdff', '#b8f6ff', [
      [11, 0],
      [0, 3],
      [-3, 0],
      [0, -3],
    ]);
  },
  (context) =>
    neon(context, '#7df3ff', '#fff', [
      [13, 0],
      [4, 2.5],
      [-13, 0],
      [4, -2.5],
    ]),
  (context) => {
    neon(context, '#ffb13d', '#4d2c06', [
      [22, 0],
      [-16, 14],
      [-6, 0],
      [-16, -14],
    ]);
    neon(context, '#fff0c8', '#fff', [
      [8, 0],
      [1, 2],
      [1, -2],
    ]);
  },
  (context) => {
    neon(context, '#a77bff', '#26124f', star(6, 24, 19));
    neon(context, '#d9c6ff', '#43208f', star(3, 11, 11));
  },
  ...[0, 0.5, 1, 0.5].map(drone),
];

save('sheet.png', 256, 128, (context) =>
  CELLS.forEach((draw, i) => {
    context.setTransform(1, 0, 0, 1, (i % 4) * 64 + 32, Math.floor(i / 4) * 64 + 32);
    draw(context);
  }),
);

save('space.png', 256, 256, (context) => {
  context.fillStyle = '#070a1c';
  context.fillRect(0, 0, 256, 256);
  for (const [x, y, radius, color] of [
    [60, 70, 130, '#2a1660'],
    [205, 190, 120, '#06405a'],
    [200, 40, 70, '#3a0f45'],
  ]) {
    const cloud = context.createRadialGradient(x, y, 0, x, y, radius);
    cloud.addColorStop(0, `${color}c0`);
    cloud.addColorStop(1, `${color}00`);
    context.fillStyle = cloud;
    context.fillRect(0, 0, 256, 256);
  }
});

const DOT = 4;
const placeOf = (i) => ({ x: (i % 10) * 24 + 2, y: Math.floor(i / 10) * 32 + 2 });
const glyphs = Object.entries(GLYPHS);
save('blocks.png', 256, 256, (context) => {
  context.fillStyle = '#fff';
  glyphs.forEach(([, rows], i) => {
    const { x, y } = placeOf(i);
    rows.forEach((bits, row) => {
      for (let column = 0; column < 5; column++)
        if (bits & (16 >> column)) context.fillRect(x + column * DOT, y + row * DOT, DOT, DOT);
    });
  });
});
const lines = glyphs.map(([character], i) => {
  const { x, y } = placeOf(i);
  return `char id=${character.codePointAt(0)} x=${x - 1} y=${y - 1} width=22 height=30 xoffset=1 yoffset=3 xadvance=24 page=0`;
});
const head = [
  'info face="blocks" size=28',
  'common lineHeight=36 base=32 scaleW=256 scaleH=256 pages=1',
  'page id=0 file="blocks.png"',
];
writeFileSync(
  new URL('blocks.fnt', folder),
  [...head, `chars count=${lines.length}`, ...lines, ''].join('\n'),
);
