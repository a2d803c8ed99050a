import { AudioKey, type AudioMixer, sound } from '../../audio';
import { AssetManagerKey } from '../../render/assets/asset-manager';
import { eventually, rigCase } from './rig-case';
import type { ContractCase, Stage } from './stage';

interface Ear {
  readonly audio: AudioMixer;
  readonly tone: string;
  /** Settles when the output is at this level. No frame runs while the game is hidden. */
  hear(what: string, level: number, withFrames?: boolean): Promise<void>;
}

function soundCase(
  name: string,
  needs: NonNullable<ContractCase['needs']>,
  body: (ear: Ear, stage: Stage) => Promise<void>,
): ContractCase {
  return rigCase(name, needs, async (stage) => {
    const { rig, scene } = stage;
    const { tone } = rig.sound!;
    const audio = scene.use(AudioKey);
    const assets = scene.use(AssetManagerKey);
    const hear: Ear['hear'] = (what, level, withFrames = true) =>
      eventually(
        () => (withFrames ? rig.frame() : Promise.resolve()),
        async () => stage.expectNear(what, [await rig.sound!.level()], [level], 0.02),
      );
    try {
      await assets.load(sound(tone));
      await body({ audio, tone, hear }, stage);
    } finally {
      audio.stopAll();
      audio.master.volume = 1;
      audio.maxVoices = 8;
      assets.release(sound(tone));
    }
  });
}

async function effects({ audio, tone, hear }: Ear, stage: Stage): Promise<void> {
  const once = audio.play(tone, { volume: 0.5, maxDelay: Infinity });
  await hear('An effect', 0.5, false);
  await eventually(
    () => stage.rig.frame(),
    () => stage.expect('Playing after its end', once.isPlaying, false),
  );
  await hear('After its end', 0);
  audio.maxVoices = 2;
  for (const volume of [0.1, 0.2, 0.4]) audio.play(tone, { volume, loop: true });
  await hear('The last two of three effects', 0.6);
  audio.stopAll();
  await hear('After stopping', 0);
}

async function music({ audio, tone, hear }: Ear): Promise<void> {
  audio.playMusic(tone, { volume: 0.8, fade: 0.2 });
  await hear('Music that has faded in', 0.8);
  audio.master.volume = 0.5;
  await hear('At half the master volume', 0.4);
  audio.channel('music').muted = true;
  await hear('Muted', 0);
  audio.channel('music').muted = false;
  await hear('No longer muted', 0.4);
  audio.stopMusic(0.2);
  await hear('Faded out', 0);
}

async function hidden({ audio, tone, hear }: Ear, { rig }: Stage): Promise<void> {
  audio.playMusic(tone, { volume: 0.6 });
  await hear('Music', 0.6);
  try {
    await rig.setHidden!(true);
    await hear('While hidden', 0, false);
  } finally {
    await rig.setHidden!(false);
  }
  await hear('Shown again', 0.6);
}

/** @internal */
export const soundCases: ContractCase[] = [
  soundCase('sound: effects', ['sound'], effects),
  soundCase('sound: music', ['sound'], music),
  soundCase('sound: hidden', ['sound', 'setHidden'], hidden),
];
