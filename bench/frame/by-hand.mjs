/** Each frame's work with plain objects, a grid and one `Float32Array`. Only corners are written, as nothing else changes. */
import { checksumOf, DT, HEIGHT, RADIUS, scatter, SIZE, TILE, viewAt, WIDTH } from './world.mjs';

const meshOf = (count) => ({ vertices: new Float32Array(count * 36), count });

function move(bodies) {
  for (let i = 0; i < bodies.length; i++) {
    const body = bodies[i];
    body.x += body.vx * DT;
    body.y += body.vy * DT;
    if (body.x < 0 || body.x > WIDTH) body.vx = -body.vx;
    if (body.y < 0 || body.y > HEIGHT) body.vy = -body.vy;
  }
}

/** Writes a rectangle at each body, into every `stride`th quad from `first` on. */
function write({ vertices }, bodies, first = 0, stride = 1, above = SIZE / 2, height = SIZE) {
  const half = SIZE / 2;
  for (let i = 0, at = first * 36, step = stride * 36; i < bodies.length; i++, at += step) {
    const body = bodies[i];
    const left = body.x - half;
    const top = body.y - above;
    vertices[at] = vertices[at + 27] = left;
    vertices[at + 1] = vertices[at + 10] = top;
    vertices[at + 9] = vertices[at + 18] = left + SIZE;
    vertices[at + 19] = vertices[at + 28] = top + height;
  }
}

export function draw(count) {
  const bodies = scatter(count);
  const mesh = meshOf(count);
  return { frame: () => (move(bodies), write(mesh, bodies)), checksum: () => checksumOf([mesh]) };
}

export function crowd(count) {
  const bodies = scatter(count);
  const mesh = meshOf(count);
  const cell = 2 * RADIUS;
  // A border of cells takes those that are just past an edge.
  const columns = Math.ceil(WIDTH / cell) + 4;
  const heads = new Int32Array(columns * (Math.ceil(HEIGHT / cell) + 4));
  const next = new Int32Array(count);
  let found = 0;
  function look() {
    heads.fill(-1);
    for (let i = 0; i < count; i++) {
      const at = ((bodies[i].y / cell + 2) | 0) * columns + ((bodies[i].x / cell + 2) | 0);
      next[i] = heads[at];
      heads[at] = i;
    }
    for (let i = 0; i < count; i++) {
      const { x, y } = bodies[i];
      const first = (((y - RADIUS) / cell + 2) | 0) * columns + (((x - RADIUS) / cell + 2) | 0);
      for (let corner = 0; corner < 4; corner++) {
        for (let k = heads[first + (corner & 1) + (corner >> 1) * columns]; k >= 0; k = next[k]) {
          const dx = bodies[k].x - x;
          const dy = bodies[k].y - y;
          if (dx * dx + dy * dy <= RADIUS * RADIUS) found++;
        }
      }
    }
  }
  return {
    frame: () => (move(bodies), look(), write(mesh, bodies)),
    checksum: () => checksumOf([mesh]) + found,
  };
}

export function still(count, moving) {
  const bodies = scatter(moving);
  const mesh = meshOf(count + moving);
  write(mesh, scatter(count));
  return { frame: () => (move(bodies), write(mesh, bodies, count)), checksum: () => checksumOf([mesh]) };
}

export function ground() {
  const mesh = meshOf((WIDTH / TILE + 1) * (HEIGHT / TILE + 1));
  const { vertices } = mesh;
  let frames = 0;
  let view;
  function frame() {
    view = viewAt(frames++);
    let at = 0;
    for (let top = view.y - (view.y % TILE); top < view.y + HEIGHT; top += TILE) {
      for (let left = view.x - (view.x % TILE); left < view.x + WIDTH; left += TILE, at += 36) {
        vertices[at] = vertices[at + 27] = left;
        vertices[at + 1] = vertices[at + 10] = top;
        vertices[at + 9] = vertices[at + 18] = left + TILE;
        vertices[at + 19] = vertices[at + 28] = top + TILE;
      }
    }
    mesh.count = at / 36;
  }
  return { frame, checksum: () => checksumOf([mesh], view) };
}

export function sorted(count) {
  const bodies = scatter(count);
  const mesh = meshOf(count);
  function sort() {
    for (let i = 1; i < count; i++) {
      const body = bodies[i];
      const { y, serial } = body;
      let k = i;
      for (; k > 0 && (bodies[k - 1].y > y || (bodies[k - 1].y === y && bodies[k - 1].serial > serial)); k--)
        bodies[k] = bodies[k - 1];
      bodies[k] = body;
    }
  }
  return { frame: () => (move(bodies), sort(), write(mesh, bodies)), checksum: () => checksumOf([mesh]) };
}

export function children(count) {
  const bodies = scatter(count);
  const mesh = meshOf(2 * count);
  return {
    frame: () => (move(bodies), write(mesh, bodies, 0, 2), write(mesh, bodies, 1, 2, 14, 4)),
    checksum: () => checksumOf([mesh]),
  };
}

export function tweens(count) {
  const bodies = scatter(count).map(({ x, y, vx }) => ({ x, y, from: x, to: vx + 64, elapsed: 0 }));
  const mesh = meshOf(count);
  function frame() {
    for (let i = 0; i < count; i++) {
      const body = bodies[i];
      const share = 1 - Math.abs(((body.elapsed += DT) % 2) - 1);
      body.x = body.from + (body.to - body.from) * share * share;
    }
    write(mesh, bodies);
  }
  return { frame, checksum: () => checksumOf([mesh]) };
}
