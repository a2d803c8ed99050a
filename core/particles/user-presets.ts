import { checkName, show } from '../base/check';
import { compile } from './effect';
import type { EmitterConfig, EmitterOptions } from './emitter-config';

const presets = new Map<string, EmitterConfig>();

/** Names a config, for `{ preset: name }`. Saves hold the name, so its functions survive them. Returns the config. */
export function definePreset(name: string, config: EmitterConfig): EmitterConfig {
  compile(config);
  presets.set(checkName('The name of a preset', name), config);
  return config;
}

/** @internal */
export function withPreset(options: EmitterOptions): EmitterConfig {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`An emitter needs a config, but got ${show(options)}.`);
  if (!('preset' in options)) return options;
  const preset = presets.get(options.preset);
  if (!preset)
    throw new Error(`No particle preset is called ${show(options.preset)}. Call definePreset first.`);
  return { ...preset, ...options };
}

/** Defines presets as it is installed. Emitters work without it. */
export class ParticlesPlugin {
  readonly name = 'particles';

  constructor(private readonly options: { presets?: Readonly<Record<string, EmitterConfig>> } = {}) {}

  /** Calls `definePreset` for each preset. */
  install(): void {
    for (const [name, config] of Object.entries(this.options.presets ?? {})) definePreset(name, config);
  }
}
