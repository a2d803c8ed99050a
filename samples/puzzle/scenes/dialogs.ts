import {
  AudioKey,
  fadeToScene,
  type Scene,
  StorageKey,
  Textures,
  UIButton,
  UIImage,
  UIModal,
  UISlider,
  UIToggle,
} from 'keel-ecs';
import { PICTURES, SOUNDS } from '../assets';
import { type Level, LEVELS } from '../levels';
import { ProfileKey, SAVE_NAME, wordsOf } from '../profile';
import { BUTTON, COLORS, LABEL, MAIN_BUTTON, PANEL, PILL, TITLE } from '../theme';

const WIDTH = 360;
const DIALOG = { background: PANEL, padding: 40, gap: 26, alignItems: 'center' } as const;
const ROW = {
  width: WIDTH,
  direction: 'row',
  alignItems: 'center',
  justifyContent: 'space-between',
} as const;
const WIDE = { width: WIDTH, height: 80 };
const TRACK = {
  background: { ...PILL, color: COLORS.night },
  knob: { texture: Textures.circle, color: 0xffffff },
};

function leaveFor(scene: Scene, name: string): void {
  scene.use(AudioKey).play(SOUNDS.tap);
  void fadeToScene(scene.engine, name, { color: COLORS.night });
}

/** Stops the game until the player resumes or leaves. */
export function showPause(scene: Scene, onLanguage: () => void): void {
  const profile = scene.use(ProfileKey);
  const audio = scene.use(AudioKey);
  const dialog = scene.createEntity('Pause').add(new UIModal({ ...DIALOG, onDismiss: close }));
  scene.engine.paused = true;

  const title = dialog.text('', TITLE);
  const volumeRow = dialog.panel(ROW);
  const volume = volumeRow.text('', LABEL);
  volumeRow.add(
    new UISlider({
      ...TRACK,
      bar: { ...PILL, color: COLORS.gold },
      width: 210,
      height: 48,
      trackHeight: 18,
      step: 0.05,
      value: profile.volume,
      onChange: (value) => (audio.master.volume = profile.volume = value),
    }),
  );
  const groove = { ...TRACK.background, borderScale: 1.6 };
  const languageRow = dialog.panel(ROW);
  languageRow.text('English', LABEL);
  languageRow.add(
    new UIToggle({
      ...TRACK,
      background: groove,
      activeBackground: groove,
      width: 96,
      height: 48,
      value: profile.language === 'zh',
      onChange(isChinese) {
        profile.language = isChinese ? 'zh' : 'en';
        audio.play(SOUNDS.tap);
        translate();
        onLanguage();
      },
    }),
  );
  languageRow.text('中文', LABEL);
  const resume = dialog.add(new UIButton({ ...MAIN_BUTTON, ...WIDE, text: '', onTap: close }));
  const leave = dialog.add(
    new UIButton({ ...BUTTON, ...WIDE, text: '', onTap: () => leaveFor(scene, 'menu') }),
  );
  translate();

  function translate(): void {
    const words = wordsOf(scene);
    title.setText(words.paused);
    volume.setText(words.volume);
    resume.label!.setText(words.resume);
    leave.label!.setText(words.levels);
  }

  function close(): void {
    audio.play(SOUNDS.tap);
    scene.use(StorageKey).save(SAVE_NAME, profile);
    scene.engine.paused = false;
    dialog.entity.destroy();
  }
}

/** A level that was lost has no stars. */
export function showResult(scene: Scene, { index }: Level, stars: number): void {
  const words = wordsOf(scene);
  const dialog = scene.createEntity('Result').add(new UIModal(DIALOG));
  dialog.text(stars > 0 ? words.won : words.lost, TITLE);
  const row = dialog.panel({ direction: 'row', gap: 10 });
  for (let i = 0; i < 3; i++)
    row.add(new UIImage({ texture: i < stars ? PICTURES.star : PICTURES.noStar, width: 96, height: 96 }));

  const goesOn = stars > 0 && index + 1 < LEVELS.length;
  const [text, next] = goesOn ? [words.next, index + 1] : [words.again, index];
  dialog.add(new UIButton({ ...MAIN_BUTTON, ...WIDE, text, onTap: () => leaveFor(scene, `level ${next}`) }));
  dialog.add(new UIButton({ ...BUTTON, ...WIDE, text: words.levels, onTap: () => leaveFor(scene, 'menu') }));
}
