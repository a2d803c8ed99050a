// Draws the game's pictures into ../assets/puzzle. Run it with node after changing it.
import { mkdirSync } from 'node:fs';
import { savePicture } from '../../game/art/save-picture.mjs';

const folder = new URL('../assets/puzzle/', import.meta.url);
mkdirSync(folder, { recursive: true });
const save = (name, ...picture) => savePicture(new URL(name, folder), ...picture);

const ring = (count, radiusOf, turn = 0) =>
  Array.from({ length: count }, (_, i) => {
    const angle = turn + (i * 2 * Math.PI) / count;
    return [Math.sin(angle) * radiusOf(i), -Math.cos(angle) * radiusOf(i)];
  });

function polygon(context, points, fill, stroke, lineWidth = 5) {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.closePath();
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth, lineJoin: 'round' });
  if (stroke) context.stroke();
  context.fill();
}

function rounded(context, fill, ...box) {
  context.fillStyle = fill;
  context.beginPath();
  context.roundRect(...box);
  context.fill();
}

/** The facets are lit from the top left. */
function gem(context, points, color, edge) {
  polygon(context, points, color, edge);
  const table = points.map(([x, y]) => [x * 0.55, y * 0.55]);
  points.forEach((point, i) => {
    const next = (i + 1) % points.length;
    const [x, y] = [point[0] + points[next][0], point[1] + points[next][1]];
    const light = -(x * 0.5 + y * 0.85) / Math.hypot(x, y);
    const shade = light > 0 ? `rgba(255,255,255,${light * 0.55})` : `rgba(20,0,50,${-light * 0.35})`;
    polygon(context, [point, points[next], table[next], table[i]], shade);
  });
  polygon(context, table, 'rgba(255,255,255,0.16)');
}

// Each kind has its own shape, for players who cannot tell the colours apart.
const GEMS = [
  [ring(4, () => 48, Math.PI / 4), '#f5455c', '#7a1230'],
  [ring(4, (i) => (i % 2 ? 36 : 43)), '#ffc831', '#8a5200'],
  [ring(6, () => 41), '#35cf7a', '#0b5c3a'],
  [ring(12, () => 39), '#38a3ff', '#123f8c'],
  [ring(5, () => 42), '#c268ff', '#521c8c'],
  [ring(3, () => 45), '#ff8b3d', '#853306'],
];
save('gems.png', 288, 192, (context) =>
  GEMS.forEach(([points, ...colors], i) => {
    const heights = points.map(([, y]) => y);
    const middle = (Math.min(...heights) + Math.max(...heights)) / 2;
    context.setTransform(1, 0, 0, 1, (i % 3) * 96 + 48, Math.floor(i / 3) * 96 + 48 - middle);
    gem(context, points, ...colors);
  }),
);

const STAR = ring(10, (i) => (i % 2 ? 21 : 42));
save('star.png', 96, 96, (context) => {
  context.translate(48, 52);
  gem(context, STAR, '#ffc831', '#8a5200');
});
save('no-star.png', 96, 96, (context) => {
  context.translate(48, 52);
  polygon(context, STAR, '#2a2160', '#1c1545');
});
save('lock.png', 64, 64, (context) => {
  Object.assign(context, { strokeStyle: '#a79fd6', lineWidth: 7 });
  context.beginPath();
  context.roundRect(20, 8, 24, 36, 12);
  context.stroke();
  rounded(context, '#a79fd6', 10, 27, 44, 32, 7);
  rounded(context, '#3b3274', 29, 36, 6, 14, 3);
});
save('pause.png', 64, 64, (context) => [14, 37].forEach((x) => rounded(context, '#fff', x, 10, 13, 44, 4)));

save('panel.png', 64, 64, (context) => {
  rounded(context, '#7a68d8', 1, 1, 62, 62, 22);
  rounded(context, '#352a78', 4, 4, 56, 56, 19);
});
// These two are white, and take the colour of their use.
save('button.png', 64, 64, (context) => {
  rounded(context, '#999', 1, 1, 62, 62, 18);
  rounded(context, '#fff', 1, 1, 62, 56, 18);
});
save('pill.png', 32, 32, (context) => rounded(context, '#fff', 1, 1, 30, 30, 14));

save('wallpaper.png', 128, 128, (context) => {
  context.fillStyle = '#1b1447';
  context.fillRect(0, 0, 128, 128);
  for (const at of [32, 96]) {
    context.setTransform(1, 0, 0, 1, at, at);
    polygon(
      context,
      ring(8, (i) => (i % 2 ? 7 : 20)),
      '#251c5c',
    );
  }
});
