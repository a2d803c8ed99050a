import { checkName, show } from '../base/check';
import { Logger } from '../base/logger';
import { AssetHandle, type Loaded } from '../render/assets/asset-handle';
import type { AssetManager } from '../render/assets/asset-manager';
import type { Host, HostSound } from '../render/host';
import { saveBuiltIn } from '../saves/serializable';

/** @internal A loaded sound. */
export class Clip implements Loaded {
  /** They are told to let go of the host's sound before it is released. */
  readonly players = new Set<{ suspend(): void }>();

  /** @param sound Null on a host that has no audio. */
  constructor(readonly sound: HostSound | null) {}

  isLost(): boolean {
    return this.sound?.isLost?.() === true;
  }

  release(): void {
    this.players.forEach((player) => player.suspend());
    this.sound?.release?.();
  }
}

/** The engines that have been told that their host has no audio. */
const told = new WeakSet<AssetManager>();

/** A handle to a sound file. Make one with `sound`. */
export class Sound extends AssetHandle {
  readonly kind = 'sound';

  /** @internal */
  $load(host: Host, assets: AssetManager): Clip | Promise<Clip> {
    const loading = host.loadSound?.(this.key);
    if (loading) return loading.then((loaded) => new Clip(loaded));
    if (loading === null && !told.has(assets)) {
      told.add(assets);
      new Logger('Keel').warn(
        `The ${host.name} host has no audio here, so the game is silent. In an editor, include the module "Audio" in the project's settings.`,
      );
    }
    return new Clip(null);
  }
}
saveBuiltIn(Sound, 'Sound', ['key'], ({ key }) => sound(key as string));

/** A sound, or its key. */
export type SoundInput = Sound | string;

/** The sound that the host's loader finds at `dir/name.mp3`. */
export function sound(key: string): Sound {
  return new Sound(checkName('A sound key', key));
}

/** @internal */
export function toSound(input: SoundInput): Sound {
  if (typeof input === 'string') return sound(input);
  if (input instanceof Sound) return input;
  throw new TypeError(`A sound must be a key or a Sound, but is ${show(input)}.`);
}
