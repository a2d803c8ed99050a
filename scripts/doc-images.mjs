// Makes the pictures of the docs from the screenshots of the host suite.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { HOSTS } from '../test/hosts/rig/engines.js';

const shot = (family, label) => `out/hosts/${HOSTS.find((host) => host.family === family).name}/${label}.png`;
const PANES = [
  ['Arena, on Cocos Creator 3.8', shot('cocos-3', 'play')],
  ['Puzzle, on LayaAir 3.3', shot('laya-3.3', 'puzzle-menu')],
  ['on Creator 2.4', shot('cocos-2', 'puzzle-level')],
  ['Survivor, on Creator 3.8', shot('cocos-3', 'survivor-play')],
  ['on LayaAir 3.2', shot('laya-3.2', 'survivor-level-up')],
];
const [HEIGHT, CAPTION, GAP] = [420, 34, 6];

const images = await Promise.all(PANES.map(([, file]) => loadImage(readFileSync(file))));
const widths = images.map(({ width, height }) => Math.round((HEIGHT * width) / height));
const canvas = createCanvas(
  widths.reduce((sum, width) => sum + GAP + width),
  HEIGHT + CAPTION,
);
const context = Object.assign(canvas.getContext('2d'), {
  font: '18px sans-serif',
  textAlign: 'center',
  imageSmoothingQuality: 'high',
});
context.fillRect(0, 0, canvas.width, canvas.height);
context.fillStyle = '#fff';
let x = 0;
for (const [i, [caption]] of PANES.entries()) {
  context.drawImage(images[i], x, 0, widths[i], HEIGHT);
  context.fillText(caption, x + widths[i] / 2, HEIGHT + 23);
  x += widths[i] + GAP;
}
mkdirSync('docs/images', { recursive: true });
writeFileSync('docs/images/samples.jpg', canvas.toBuffer('image/jpeg', 88));
copyFileSync(shot('cocos-3', 'gallery'), 'docs/images/gallery.png');
copyFileSync(shot('cocos-3', 'tutorial'), 'docs/images/tutorial.png');
