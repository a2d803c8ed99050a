/** A sprite's state as the numbers of a quad. */
function quadOf({ x, y, rotation, scaleX, scaleY, width, height, anchorX, anchorY, region, tint, alpha }) {
  const color = [16, 8, 0].map((shift) => ((tint >> shift) & 255) / 255);
  return [0, 1, 2, 3].flatMap((corner) => {
    const across = ((corner === 1 || corner === 2 ? 1 : 0) - anchorX) * width * scaleX;
    const down = ((corner >= 2 ? 1 : 0) - anchorY) * height * scaleY;
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const uv = region.uv.slice(2 * corner, 2 * corner + 2);
    return [x + across * cos - down * sin, y + across * sin + down * cos, 0, ...uv, ...color, alpha];
  });
}

/** What a mock host shows inside `area`, from the back, whether as sprites or as quads. */
export function quadsOn(host, area = { x: 0, y: 0, ...host.size }) {
  const all = host.shown.flatMap(({ kind, state }) => {
    const look = `${state.blend} ${(state.texture ?? state.region.texture).image.width}`;
    if (kind === 'sprite') return [{ look, numbers: quadOf(state) }];
    const numbersAt = (i) => Array.from(state.vertices.subarray(36 * i, 36 * i + 36));
    return Array.from({ length: state.count }, (_, i) => ({ look, numbers: numbersAt(i) }));
  });
  const reaches = (numbers, axis, start, length) => {
    const places = [0, 9, 18, 27].map((at) => numbers[at + axis]);
    return Math.max(...places) > start + 0.01 && Math.min(...places) < start + length - 0.01;
  };
  return all.filter(
    ({ numbers }) => reaches(numbers, 0, area.x, area.width) && reaches(numbers, 1, area.y, area.height),
  );
}

/** Compares two results of `quadsOn`, as far as 32-bit floats can. */
export function expectSameQuads(actual, expected) {
  const isClose = (quad, i) =>
    quad.numbers.every((value, k) => Math.abs(value - expected[i].numbers[k]) < 0.002);
  expect(actual.map(({ look }) => look)).toEqual(expected.map(({ look }) => look));
  const wrong = actual.findIndex((quad, i) => !isClose(quad, i));
  expect(actual[wrong]).toEqual(expected[wrong]);
}
