import { writeFileSync } from 'node:fs';

const RATE = 11025;

/** A plucked note, `pitch` semitones above middle C, that bends by `slide` semitones. Times are in seconds. */
export const note = (start, length, pitch, level, slide = 0) => ({ start, length, pitch, level, slide });

/** Writes a mono WAV of 8 bits. A note that rings past the end goes on at the start, so a loop has no seam. */
export function saveSound(file, seconds, notes) {
  const mix = new Float64Array(2 * Math.round((seconds * RATE) / 2));
  for (const { start, length, pitch, level, slide } of notes) {
    const count = Math.floor(length * RATE);
    for (let i = 0, phase = 0; i < count; i++) {
      const share = i / count;
      phase += (2 * Math.PI * 261.63 * 2 ** ((pitch + slide * share) / 12)) / RATE;
      const envelope = Math.min(1, i / 50) * (1 - share) ** 2;
      const wave = Math.sin(phase) + 0.3 * (1 - share) * Math.sin(2 * phase);
      mix[(Math.round(start * RATE) + i) % mix.length] += level * envelope * wave;
    }
  }
  const data = Uint8ClampedArray.from(mix, (sample) => 128 + sample * 127);
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const format = words(16, 0x10001, RATE, RATE, 0x80001);
  const parts = ['RIFF', words(36 + data.length), 'WAVEfmt ', format, 'data', words(data.length), data];
  writeFileSync(file, Buffer.concat(parts.map((part) => Buffer.from(part))));
}

export const run = (pitches, gap, length, level) =>
  pitches.map((pitch, i) => note(i * gap, length, pitch, level));
