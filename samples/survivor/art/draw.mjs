// Draws the game's pictures into ../resources/survivor. Run it with node after changing it.
import { mkdirSync } from 'node:fs';
import { savePicture } from '../../game/art/save-picture.mjs';

const folder = new URL('../resources/survivor/', import.meta.url);
mkdirSync(folder, { recursive: true });

const CELL = 64;
const INK = '#10131c';
let context;

/** A row of cells, each drawn about its middle. */
function saveSheet(name, cells) {
  savePicture(new URL(name, folder), cells.length * CELL, CELL, (given) => {
    context = given;
    cells.forEach((draw, i) => {
      context.setTransform(1, 0, 0, 1, (i + 0.5) * CELL, CELL / 2);
      draw();
    });
  });
}

function shape(fillStyle, isOutlined, trace) {
  Object.assign(context, { fillStyle, strokeStyle: INK, lineWidth: 7, lineJoin: 'round' });
  context.beginPath();
  trace();
  context.closePath();
  if (isOutlined) context.stroke();
  context.fill();
}
const oval = (fill, x, y, rx, ry, isOutlined) =>
  shape(fill, isOutlined, () => context.ellipse(x, y, rx, ry, 0, 0, 2 * Math.PI));
const box = (fill, ...rect) => shape(fill, false, () => context.roundRect(...rect));
const polygon = (fill, xy, isOutlined) =>
  shape(fill, isOutlined, () => xy.forEach((x, i) => i % 2 || context.lineTo(x, xy[i + 1])));

function eyes(y, white, pupil) {
  for (const x of [-9, 9]) {
    oval(white, x, y, 6, 7);
    oval(pupil, x, y + 1, 3, 4);
  }
}

function hero() {
  polygon('#3f7df0', [-11, 0, 11, 0, 18, 27, -18, 27], true);
  oval('#ffd9b0', 0, 2, 13, 12, true);
  polygon('#5b9bff', [-23, -4, -11, -10, 3, -28, 11, -10, 23, -4], true);
  box('#ffd54a', -11, -12, 22, 5, 1);
  for (const x of [-5, 5]) oval(INK, x, 4, 2, 3);
}

function slime() {
  shape('#62c554', true, () => context.roundRect(-25, -21, 50, 45, [25, 25, 10, 10]));
  oval('#a5e88f', -8, -13, 8, 4);
  eyes(3, '#fff', INK);
}

function bat() {
  polygon('#7a4fc4', [0, -4, 28, -18, 26, 14, 16, 7, 0, 16, -16, 7, -26, 14, -28, -18], true);
  oval('#a47be8', 0, 2, 17, 18, true);
  eyes(0, '#ffe66b', INK);
}

function brute() {
  for (const side of [-1, 1]) polygon('#f3e6c8', [8 * side, -16, 24 * side, -27, 22 * side, -6], true);
  oval('#de5246', 0, 4, 24, 23, true);
  eyes(-1, '#ffe66b', INK);
  box(INK, -11, 13, 22, 6, 3);
}

function bolt() {
  oval('#ffb52e88', 0, 0, 30, 13);
  oval('#fff6c9', 6, 0, 21, 7);
}

function gem() {
  polygon('#2fd3f5', [0, -27, 19, 0, 0, 27, -19, 0], true);
  polygon('#c4f6ff', [0, -27, 0, 0, -19, 0]);
}

function heart() {
  for (const x of [-12, 12]) oval('#ff5f8f', x, -9, 14, 14, true);
  polygon('#ff5f8f', [-23, 0, 0, -10, 23, 0, 0, 25]);
  oval('#ffd0de', -14, -13, 5, 4);
}

saveSheet('actors.png', [hero, slime, bat, brute, bolt, gem, heart]);

// Every tile has the same edge, so it does not show when filtering reaches into the next cell.
function slab(fill) {
  box('#222838', -32, -32, 64, 64, 0);
  box(fill, -30, -30, 60, 60, 5);
}

function cracked() {
  slab('#2c3347');
  polygon('#222838', [-30, -8, -8, -2, 2, 14, 16, 18, 0, 17, -10, 1]);
}

function mossy() {
  slab('#2b3548');
  oval('#2e444a', 10, 12, 14, 9);
  oval('#2e444a', -12, -14, 7, 5);
}

function wall() {
  slab('#4a526b');
  for (const [x, y, width] of [
    [-30, -30, 36],
    [9, -30, 21],
    [-30, -4, 21],
    [-6, -4, 36],
  ])
    box('#8a93ad', x, y, width, 23, 3);
}

saveSheet('tiles.png', [() => slab('#2e364b'), cracked, mossy, wall]);

savePicture(new URL('slab.png', folder), 32, 32, (given) => {
  context = given;
  box('#fff', 1, 1, 30, 30, 10);
});
