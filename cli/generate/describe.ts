/** Runs a bundle of the game's components, in a thread that can be ended, and answers with their fields. */
import { join } from 'node:path';
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { kindOf } from '../../core/authoring/field';
import { nameOf, ownData } from '../../core/base/class-data';
import type { PropertyOptions } from '../../core/ecs/property';
import type { Found } from './find-components';

type Type = new () => object;
type Keel = typeof import('../../core/index');

const { code, files } = workerData as { code: string; files: string[] };
const load = createRequire(join(__dirname, 'describe.js'));
const keel = load('keel-ecs') as Keel;

/** Each class that has a `@Property` of its own, with the file that was being loaded. */
const marked = new Map<Type, string>();
let loading = '';
const Property = (options: PropertyOptions) => (prototype: object, field: string) => {
  marked.set(prototype.constructor as Type, loading);
  keel.Property(options)(prototype, field);
};

const bundle = { exports: [] as (() => Record<string, unknown>)[] };
new Function('require', 'module', code)(
  (name: string): unknown =>
    /^(keel-ecs|@esengine\/ecs-framework)$/.test(name) ? { ...keel, Property } : load(name),
  bundle,
);

const found = new Map<Type, Found>();
try {
  files.forEach((file, i) => {
    loading = file;
    for (const [exported, value] of Object.entries(bundle.exports[i]())) {
      const type = value as Type;
      const isAuthored =
        typeof type === 'function' && type.prototype instanceof keel.Component && '$properties' in type;
      if (isAuthored && ownData(type, '$name') && !found.has(type))
        found.set(type, { ...kindOf(type), file, exported });
    }
  });
  for (const [type, file] of marked) {
    loading = file;
    const isUsed = [...found.keys()].some((each) => each === type || each.prototype instanceof type);
    if (!isUsed && type.prototype instanceof keel.Component)
      throw new Error(
        ownData(type, '$name')
          ? `${nameOf(type)} has a @Property, so export it for its script to import.`
          : `${nameOf(type)} has a @Property, so it needs a name for scenes to know it by: @ECSComponent('Name').`,
      );
  }
  parentPort!.postMessage({ found: [...found.values()] });
} catch (error) {
  parentPort!.postMessage({ file: loading, problem: error instanceof Error ? error.message : String(error) });
}
