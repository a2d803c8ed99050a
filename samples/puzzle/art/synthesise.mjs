// Writes the game's sounds into ../assets/puzzle. Run it with node after changing it.
import { mkdirSync } from 'node:fs';
import { note, run, saveSound } from './save-sound.mjs';

const folder = new URL('../assets/puzzle/', import.meta.url);
mkdirSync(folder, { recursive: true });
const save = (name, ...sound) => saveSound(new URL(name, folder), ...sound);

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
