/** A channel may be this far off before its pixel counts as different. */
const LEVEL = 24;

/**
 * How far a picture is from the reference: the mean error of a channel, out of 255, and the share of pixels that
 * differ from all of the reference's within one pixel. That slack is for edges, which only the canvas smooths.
 */
module.exports = function compare(picture, reference, ignored = () => false) {
  const { width, height } = reference;
  const gap = (at, other) =>
    Math.max(...[0, 1, 2].map((k) => Math.abs(picture.data[at + k] - reference.data[other + k])));
  let [sum, different, counted] = [0, 0, 0];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      if (ignored(x, y)) continue;
      const at = (y * width + x) * 4;
      let error = 0;
      for (let k = 0; k < 3; k++) error += Math.abs(picture.data[at + k] - reference.data[at + k]);
      counted++;
      sum += error / 3;
      if (error <= LEVEL) continue;
      const around = [-width, 0, width].flatMap((row) => [-1, 0, 1].map((column) => at + (row + column) * 4));
      if (around.every((other) => gap(at, other) > LEVEL)) different++;
    }
  }
  return { mean: sum / counted, different: different / counted };
};
