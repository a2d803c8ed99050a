// Writes the game's sounds into ../assets/puzzle. Run it with node after changing it.
import { mkdirSync, writeFileSync } from 'node:fs';

const folder = new URL('../assets/puzzle/', import.meta.url);
mkdirSync(folder, { recursive: true });
const RATE = 11025;

/** A plucked note, `pitch` semitones above middle C, that bends by `slide` semitones. Times are in seconds. */
const note = (start, length, pitch, level, slide = 0) => ({ start, length, pitch, level, slide });

/** Writes a mono WAV of 8 bits. A note that rings past the end goes on at the start, so a loop has no seam. */
function save(name, seconds, notes) {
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
  writeFileSync(new URL(name, folder), Buffer.concat(parts.map((part) => Buffer.from(part))));
}

const run = (pitches, gap, length, level) => pitches.map((pitch, i) => note(i * gap, length, pitch, level));

save('tap.wav', 0.08, [note(0, 0.08, 14, 0.5, 3)]);
save('swap.wav', 0.14, [note(0, 0.14, 2, 0.5, 12)]);
save('refuse.wav', 0.24, run([-5, -8], 0.1, 0.14, 0.6));
save('clear.wav', 0.32, run([19, 24, 28], 0.05, 0.22, 0.35));
save('win.wav', 0.7, run([12, 16, 19, 24], 0.1, 0.4, 0.35));
save('lose.wav', 0.7, run([7, 3, 0, -5], 0.13, 0.3, 0.45));

const BEAT = 0.3;
const TUNE = [16, 19, 24, 19, 16, 12, 21, 16, 17, 21, 24, 21, 19, 14, 23, 19];
const BASS = [-12, -5, -15, -8, -19, -12, -17, -10];
save('music.wav', TUNE.length * BEAT, [...run(TUNE, BEAT, 0.7, 0.28), ...run(BASS, 2 * BEAT, 1, 0.38)]);
