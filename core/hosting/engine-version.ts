import { Logger } from '../base/logger';

/** `3.8.2` as 3008, so that only the major and minor numbers count. */
function rankOf(version: string): number {
  const [major, minor] = version.split('.').map((part) => parseInt(part, 10));
  return major * 1000 + minor;
}

/**
 * Refuses an engine that is older than Keel supports, before anything is made that would fail in each frame.
 * A newer one may well work, so it gets a warning.
 */
export function checkEngineVersion(engine: string, version: string, oldest: string, newest = oldest): void {
  const supported = `Keel supports ${engine} ${oldest === newest ? oldest : `${oldest} to ${newest}`}`;
  if (rankOf(version) < rankOf(oldest))
    throw new Error(`${supported}, but this is ${version}. The game does not start.`);
  if (rankOf(version) > rankOf(newest))
    new Logger('Keel').warn(`${supported}, and is untested on ${version}.`);
}

/** The error for a module that the project's settings leave out of the engine. */
export function croppedModule(name: string, use: string): string {
  return `${use} needs the engine's module "${name}". Include it in the project's settings.`;
}
