/**
 * Takes assets from Creator, and gives back only what is Keel's.
 *
 * Creator frees an asset, and all that it depends on, when a `decRef` brings its count to zero. Users seldom call
 * `addRef`, so a count says nothing of whether they still show it. Keel therefore watches the loading pipeline, and
 * lets an asset be freed only if nobody else has ever loaded any part of it.
 */
import { messageOf } from '../../../core/base/check';

type Done<T> = (error: Error | null, result: T) => void;

export interface CreatorAsset {
  readonly name: string;
  addRef(): unknown;
  decRef(autoRelease?: boolean): unknown;
}

interface Bundle {
  getInfoWithPath(path: string, type: never): { uuid: string } | null;
}

interface Task {
  input: unknown;
  output: unknown;
  options: { keel?: boolean } | null;
}

export interface CreatorAssetManager {
  readonly assets: {
    get(uuid: string): object | null | undefined;
    forEach(visit: (asset: object) => void): void;
  };
  readonly dependUtil: { getDepsRecursively(uuid: string): string[] };
  readonly pipeline: { append(pipe: (task: Task, done: () => void) => void): unknown };
  getBundle(name: string): Bundle | null;
  loadBundle(name: string, done: Done<Bundle>): void;
  loadAny(request: object, options: object, done: Done<never>): void;
  loadRemote(url: string, options: { ext: string }, done: Done<never>): void;
}

/** A reference to an asset. */
export interface Loan<T> {
  readonly asset: T;
  release(): void;
}

/** What others have loaded. The watch is kept for the life of the page, since it would have gaps otherwise. */
let theirs: WeakSet<object> | null = null;

function watch({ assets, pipeline }: CreatorAssetManager): WeakSet<object> {
  if (theirs !== null) return theirs;
  const seen = (theirs = new WeakSet());
  assets.forEach((asset) => seen.add(asset));
  pipeline.append((task, done) => {
    task.output = task.input;
    if (!task.options?.keel)
      for (const asset of ([] as unknown[]).concat(task.input))
        if (Object(asset) === asset) seen.add(asset as object);
    done();
  });
  return seen;
}

function called<T>(start: (done: Done<T>) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result))),
  );
}

/** A reference whose return never frees the asset. */
export function borrow<T extends CreatorAsset>(asset: T): Loan<T> {
  asset.addRef();
  return { asset, release: () => void asset.decRef(false) };
}

/** The engine serves a URL from its cache without the pipeline, so a remote asset may be anyone's. */
export function loadRemote(
  manager: CreatorAssetManager,
  url: string,
  ext: string,
): Promise<Loan<CreatorAsset>> {
  return called<CreatorAsset>((done) => manager.loadRemote(url, { ext }, done)).then(borrow);
}

/** Where an asset is, and what it may be. Several assets can share a path, so the first of `types` there is taken. */
export interface Request {
  bundle: string | null;
  path: string;
  types: unknown[];
  /** Whether the user's scripts get to see it, and so may keep parts of it. */
  shared?: boolean;
}

const BY_UUID: Bundle = { getInfoWithPath: (path) => ({ uuid: path.split('/')[0] }) };

/** Loads an asset from a bundle, and the bundle first if need be. */
export function loadAsset<T extends CreatorAsset>(
  manager: CreatorAssetManager,
  request: Request,
): Promise<Loan<T>> {
  const { path, types, shared } = request;
  const name = request.bundle ?? 'resources';
  const others = watch(manager);
  // An authored field names an asset that is in no bundle by its uuid.
  const loaded = name === 'uuid' ? BY_UUID : manager.getBundle(name);
  const missing = (error: unknown): Promise<never> =>
    Promise.reject(new Error(`there is no bundle "${name}" (${messageOf(error)})`));
  const bundle = loaded
    ? Promise.resolve(loaded)
    : called<Bundle>((done) => manager.loadBundle(name, done)).catch(missing);
  return bundle.then((found) => {
    const uuid = types.map((type) => found.getInfoWithPath(path, type as never)).find(Boolean)?.uuid;
    if (uuid === undefined) throw new Error(`the bundle "${name}" has nothing of that kind at "${path}"`);
    const isTheirs = (part: string): boolean => others.has(manager.assets.get(part)!);
    return called<T>((done) =>
      manager.loadAny(found === BY_UUID ? { uuid } : { uuid, bundle: name }, { keel: !shared }, done),
    ).then((asset) => {
      asset.addRef();
      const release = (): void =>
        void asset.decRef(!others.has(asset) && !manager.dependUtil.getDepsRecursively(uuid).some(isTheirs));
      return { asset, release };
    });
  });
}
