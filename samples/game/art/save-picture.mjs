import { createCanvas } from '@napi-rs/canvas';
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** Clear pixels take a neighbour's colour, or filtering would darken the edges in engines with straight alpha. */
export function savePicture(file, width, height, draw) {
  const context = createCanvas(width, height).getContext('2d');
  draw(context);
  const { data } = context.getImageData(0, 0, width, height);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 0) continue;
    const near = [-1, 1, -width, width].map((step) => at + step * 4).find((other) => data[other + 3] > 0);
    if (near !== undefined) data.copyWithin(at, near, near + 3);
  }
  writeFileSync(file, PNG.sync.write({ width, height, data }));
}
