import { checkChoice, checkInteger, checkName, checkNumber } from '../base/check';
import { removeFrom } from '../base/collections';
import { type AssetEntry, type AssetManager, AssetManagerKey } from '../render/assets/asset-manager';
import { ViewportKey } from '../render/viewport';
import { EngineKey } from '../runtime/keys';
import { addStage, ORDER } from '../runtime/seam';
import type { ServiceContainer } from '../services/service-container';
import { providedKey } from '../services/service-key';
import { type Sound, type SoundInput, toSound } from './sound';
import { SoundChannel } from './sound-channel';
import { Voice, type VoiceOwner, type VoiceSettings } from './voice';

/** Settings of `playMusic`. */
export interface MusicOptions {
  /** From 0 to 1; 1 by default. */
  volume?: number;
  /** True by default for music, and false for an effect. */
  loop?: boolean;
  /** Seconds over which it fades in, and over which the music before it fades out; 0 by default. */
  fade?: number;
  /** `music` or `effects` by default. */
  channel?: string;
}

/** Settings of `play`. */
export interface PlayOptions extends MusicOptions {
  /**
   * An effect that cannot start within so many seconds, as while it loads or before the first gesture, is dropped.
   * 0.5 by default, and `Infinity` for a loop.
   */
  maxDelay?: number;
}

/** A sound that the game asked for. */
export interface PlayedSound {
  readonly key: string;
  readonly channel: string;
  /** Its own volume times those of its channel and the master at that moment; 0 if either was muted. */
  readonly volume: number;
  readonly loop: boolean;
}

const KEPT_PLAYS = 100;
const MAX_DELAY = 0.5;

/** Plays effects and music through the host. It outlives scenes, and goes on while the engine is paused. */
export class AudioMixer {
  /** The volume and the mute of everything. */
  readonly master: SoundChannel = new SoundChannel('master', () => this.refresh());
  /** The latest 100 sounds that were asked for, oldest first, whether or not they could be heard. Empty it as you like. */
  readonly played: PlayedSound[] = [];
  private readonly active: Voice[] = [];
  private readonly channels = new Map<string, SoundChannel>();
  /** Sounds that failed are held, or each would be forgotten, requested and reported again. */
  private readonly failed = new Set<AssetEntry>();
  private readonly assets: AssetManager;
  private readonly owner: VoiceOwner;
  private readonly subscriptions: (() => void)[] = [];
  private limit = 8;
  private hidden: boolean;
  private disposed = false;

  /** @internal */
  constructor(services: ServiceContainer) {
    const assets = (this.assets = services.resolve(AssetManagerKey));
    this.hidden = services.resolve(ViewportKey).hidden;
    this.owner = {
      master: this.master,
      hasHost: () => assets.host !== null,
      retire: (voice, entry) => {
        removeFrom(this.active, voice);
        if (entry.state === 'failed' && !this.failed.has(entry)) this.failed.add(entry);
        else assets.drop(entry);
      },
    };
    const engine = services.tryResolve(EngineKey);
    if (engine === null) return;
    this.subscriptions.push(
      addStage(engine, {
        order: ORDER.render,
        run: (dt) => this.update(dt),
        count: (counts) => (counts.voices = this.active.length),
      }),
      engine.events.on('hide', () => this.setHidden(true)),
      engine.events.on('show', () => this.setHidden(false)),
    );
  }

  /** The most effects at once; 8 by default. One more ends the oldest, and a loop only if there is nothing else. */
  get maxVoices(): number {
    return this.limit;
  }
  set maxVoices(count: number) {
    this.limit = checkInteger('maxVoices', count, 1);
    this.makeRoom(count);
  }

  /** The music that was last asked for, or null once it has ended or is fading out. */
  get music(): Voice | null {
    return this.active.find((voice) => voice.isMusic && !voice.isStopping) ?? null;
  }

  /** The effects and the music that are playing or waiting to, oldest first. The array is a copy. */
  get voices(): Voice[] {
    return this.active.slice();
  }

  /** The channel of this name, which is made at its first use. */
  channel(name: string): SoundChannel {
    if (checkName('The name of a channel', name) === 'master')
      throw new RangeError('"master" is not a channel. Its volume is that of audio.master.');
    if (!this.channels.has(name)) this.channels.set(name, new SoundChannel(name, () => this.refresh()));
    return this.channels.get(name)!;
  }

  /** Plays an effect. It starts at once if its sound has loaded. */
  play(sound: SoundInput, options: PlayOptions = {}): Voice {
    const handle = toSound(sound);
    const settings = this.settingsOf(handle, options, false);
    this.makeRoom(this.limit - 1);
    return this.start(handle, settings);
  }

  /** Replaces the music. If that is this sound already, it goes on and only its volume changes. */
  playMusic(sound: SoundInput, options: MusicOptions = {}): Voice {
    const handle = toSound(sound);
    const settings = this.settingsOf(handle, options, true);
    const { music } = this;
    if (music?.key === handle.key && music.loop === settings.loop && music.channel === settings.channel) {
      music.fadeTo(settings.volume, settings.fade);
      return music;
    }
    // However fast the game switches, one track fades out.
    if (music !== null) for (const voice of this.voices) if (voice.isMusic && voice !== music) voice.stop();
    music?.stop(settings.fade);
    return this.start(handle, settings);
  }

  /** Ends the music, at once or after fading out for so many seconds. */
  stopMusic(fade = 0): void {
    checkNumber('The length of a fade', fade, 0);
    for (const voice of this.voices) if (voice.isMusic) voice.stop(fade);
  }

  /** Ends every effect and the music. */
  stopAll(fade = 0): void {
    checkNumber('The length of a fade', fade, 0);
    for (const voice of this.voices) voice.stop(fade);
  }

  /** @internal */
  dispose(): void {
    this.disposed = true;
    for (const stop of this.subscriptions.splice(0)) stop();
    this.stopAll();
    this.failed.forEach((entry) => this.assets.drop(entry));
    this.failed.clear();
  }

  private settingsOf({ key }: Sound, options: PlayOptions, isMusic: boolean): VoiceSettings {
    const { volume = 1, loop = isMusic, fade = 0, channel = isMusic ? 'music' : 'effects' } = options;
    const { maxDelay = loop || isMusic ? Infinity : MAX_DELAY } = options;
    return {
      key,
      isMusic,
      volume: checkNumber('The volume of a sound', volume, 0, 1),
      loop: checkChoice('loop', loop, [true, false]),
      fade: checkNumber('The length of a fade', fade, 0),
      maxDelay: maxDelay === Infinity ? maxDelay : checkNumber('maxDelay', maxDelay, 0),
      channel: this.channel(channel),
    };
  }

  private start(handle: Sound, settings: VoiceSettings): Voice {
    const { key, channel, loop, volume, maxDelay } = settings;
    const played = { key, channel: channel.name, volume: volume * channel.gain * this.master.gain, loop };
    if (this.played.push(played) > KEPT_PLAYS) this.played.shift();
    const voice = new Voice(this.owner, this.assets.acquire(handle), settings);
    this.active.push(voice);
    // No frame counts the time in the background, so what must not be late is dropped now.
    if (this.disposed || (this.hidden && maxDelay < Infinity)) voice.stop();
    else if (!this.hidden) this.drive(voice, 0);
    return voice;
  }

  private makeRoom(most: number): void {
    const effects = this.active.filter((voice) => !voice.isMusic);
    const inOrder = effects.filter(({ loop }) => !loop).concat(effects.filter(({ loop }) => loop));
    for (let i = 0; i < inOrder.length - most; i++) inOrder[i].stop();
  }

  private refresh(): void {
    for (const voice of this.active) voice.refresh();
  }

  private setHidden(hidden: boolean): void {
    this.hidden = hidden;
    // Going on is left to the next frame, since an engine may itself wake after it has told the game.
    if (hidden) for (const voice of this.voices) voice.suspend();
  }

  private update(dt: number): void {
    const { active } = this;
    if (this.failed.size > 0) this.failed.forEach(this.dropIfMended);
    if (this.hidden) return;
    for (let i = 0; i < active.length;) {
      const voice = active[i];
      this.drive(voice, dt);
      if (active[i] === voice) i++;
    }
  }

  /** A sound that the host throws on ends, and the others go on. */
  private drive(voice: Voice, dt: number): void {
    try {
      voice.update(dt);
    } catch (error) {
      this.assets.errors.report(error, `The sound ${voice.key}`);
      voice.stop();
    }
  }

  private readonly dropIfMended = (entry: AssetEntry): void => {
    if (entry.state === 'ready' && this.failed.delete(entry)) this.assets.drop(entry);
  };
}

/** The engine's `AudioMixer`. */
export const AudioKey = providedKey('Audio', 'engine', (services) => new AudioMixer(services));
