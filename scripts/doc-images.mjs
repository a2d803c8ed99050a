// Makes the pictures of the docs from the screenshots of the host suite.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { HOSTS } from '../test/hosts/rig/engines.js';

const shot = (family, label) => `out/hosts/${HOSTS.find((host) => host.family === family).name}/${label}.png`;
const PANES = [
  ['Cocos Creator 3.8', shot('cocos-3', 'play')],
  ['LayaAir 3.3', shot('laya-3.3', 'play')],
  ['Node', 'out/arena.png'],
];
const [WIDTH, HEIGHT, CAPTION, GAP] = [540, 360, 34, 6];

const canvas = createCanvas(PANES.length * (WIDTH + GAP) - GAP, HEIGHT + CAPTION);
const context = Object.assign(canvas.getContext('2d'), {
  font: '18px sans-serif',
  textAlign: 'center',
  imageSmoothingQuality: 'high',
});
context.fillRect(0, 0, canvas.width, canvas.height);
context.fillStyle = '#fff';
for (const [i, [caption, file]] of PANES.entries()) {
  context.drawImage(await loadImage(readFileSync(file)), i * (WIDTH + GAP), 0, WIDTH, HEIGHT);
  context.fillText(caption, i * (WIDTH + GAP) + WIDTH / 2, HEIGHT + 23);
}
mkdirSync('docs/images', { recursive: true });
writeFileSync('docs/images/hosts.jpg', canvas.toBuffer('image/jpeg', 92));
copyFileSync(shot('cocos-3', 'gallery'), 'docs/images/gallery.png');
