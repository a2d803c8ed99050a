// Writes the game's sounds into ../resources/survivor. Run it with node after changing it.
import { mkdirSync } from 'node:fs';
import { note, run, saveSound } from '../../puzzle/art/save-sound.mjs';

const folder = new URL('../resources/survivor/', import.meta.url);
mkdirSync(folder, { recursive: true });
const save = (name, ...sound) => saveSound(new URL(name, folder), ...sound);

save('pop.wav', 0.07, [note(0, 0.07, 4, 0.3, -14)]);
save('gem.wav', 0.14, run([24, 31], 0.04, 0.1, 0.3));
save('hurt.wav', 0.22, [note(0, 0.22, -8, 0.45, -12), note(0, 0.15, -2, 0.3, -12)]);
save('level.wav', 0.55, run([9, 12, 16, 21], 0.07, 0.34, 0.33));
save('defeat.wav', 0.9, run([4, 0, -3, -15], 0.16, 0.42, 0.45));

const BEAT = 0.2;
const TUNE = [9, 12, 16, 12, 8, 11, 17, 16];
const BASS = [-15, -15, -3, -15, -15, -3, -12, -13, -16, -16, -4, -16, -19, -7, -20, -8];
save('music.wav', BASS.length * BEAT, [...run(TUNE, 2 * BEAT, 0.7, 0.22), ...run(BASS, BEAT, 0.3, 0.42)]);
