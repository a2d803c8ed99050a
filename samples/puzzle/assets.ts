import { sound, texture } from 'keel-ecs';

export const PICTURES = {
  gems: texture('puzzle/gems.png'),
  star: texture('puzzle/star.png'),
  noStar: texture('puzzle/no-star.png'),
  lock: texture('puzzle/lock.png'),
  pause: texture('puzzle/pause.png'),
  panel: texture('puzzle/panel.png'),
  button: texture('puzzle/button.png'),
  pill: texture('puzzle/pill.png'),
  wallpaper: texture('puzzle/wallpaper.png'),
};

export const SOUNDS = {
  tap: sound('puzzle/tap.wav'),
  swap: sound('puzzle/swap.wav'),
  refuse: sound('puzzle/refuse.wav'),
  clear: sound('puzzle/clear.wav'),
  win: sound('puzzle/win.wav'),
  lose: sound('puzzle/lose.wav'),
  music: sound('puzzle/music.wav'),
};

export const ASSETS = [...Object.values(PICTURES), ...Object.values(SOUNDS)];

export const GEM_SHEET = { columns: 3, rows: 2 };
export const GEM_COLORS = [0xf5455c, 0xffc831, 0x35cf7a, 0x38a3ff, 0xc268ff, 0xff8b3d];
