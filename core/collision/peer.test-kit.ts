// A second opinion from planck's distance function, on shapes that are posed here by other means than Keel's.
import { Collider } from 'keel-ecs/collision';
import { Distance, DistanceInput, DistanceOutput, SimplexCache } from 'planck';

/** A shape in the world, as its points and a radius around them. */
export function placed(shape, { x, y, rotation = 0, scaleX = 1, scaleY = 1 }, offset = { x: 0, y: 0 }) {
  const box = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => ({ x: (u * shape.width) / 2, y: (v * shape.height) / 2 }));
  const points = (shape.points ?? (shape.width ? box : [{ x: 0, y: 0 }])).map((point) => {
    const [u, v] = [(point.x + offset.x) * scaleX, (point.y + offset.y) * scaleY];
    return {
      x: x + u * Math.cos(rotation) - v * Math.sin(rotation),
      y: y + u * Math.sin(rotation) + v * Math.cos(rotation),
    };
  });
  return { points, radius: (shape.radius ?? 0) * Math.max(Math.abs(scaleX), Math.abs(scaleY)) };
}

export function placedOf(entity) {
  const { shape, offset } = entity.get(Collider);
  return placed(shape, entity.transform.getAbsolute(), offset);
}

export const shifted = ({ points, radius }, dx, dy) => ({
  radius,
  points: points.map(({ x, y }) => ({ x: x + dx, y: y + dy })),
});

/** The distance between two placed shapes; at most 0 if they overlap. */
export function distanceOf(a, b) {
  const input = new DistanceInput();
  input.proxyA.setVertices(a.points, a.points.length, 0);
  input.proxyB.setVertices(b.points, b.points.length, 0);
  const output = new DistanceOutput();
  Distance(output, new SimplexCache(), input);
  return output.distance < 1e-7 ? -1 : output.distance - a.radius - b.radius;
}
