/** Finds a project's assets by their uuids, and gives each the key that Keel loads it by. */
import { posix } from 'node:path';
import { keyInLaya } from '../../adapters/laya/laya-place';
import { prefabKeyOf } from '../../core/authoring/level';
import { messageOf } from '../../core/base/check';
import { classIdOf } from '../project/ids';
import { type Project, readJson } from '../project/project';
import { BakeError, type Located, type Report } from './report';

/** The parts of a `.meta` that matter here. */
export interface Meta {
  uuid?: string;
  name?: string;
  importer?: string | { sizeGrid?: unknown };
  userData?: Record<string, unknown>;
  subMetas?: Record<string, Meta>;
}

export interface Asset {
  readonly path: string;
  /** That of the part, for a uuid that names a part of a Creator asset. */
  readonly meta: Meta;
  /** Its name in an atlas. */
  readonly frame: string | null;
}

export class AssetIndex {
  private readonly byId = new Map<string, Asset>();
  private readonly metas = new Map<string, Meta>();
  private readonly files: Set<string>;
  private readonly parsed = new Map<string, unknown>();

  constructor(
    readonly project: Project,
    files: readonly string[],
    readonly report: Report,
  ) {
    this.files = new Set(files);
    for (const file of files.filter((each) => each.endsWith('.meta'))) {
      try {
        this.add(file.slice(0, -5), readJson(project, file) as Meta);
      } catch (error) {
        report.note(
          { file, path: '' },
          `A .meta cannot be read, so its asset counts as missing: ${messageOf(error)}`,
        );
      }
    }
  }

  /** By a uuid, with or without `res://` and `@part`; by Creator's id of a script; or by a path. */
  find(reference: unknown, from = ''): Asset | null {
    if (typeof reference !== 'string') return null;
    const id = reference.replace(/^res:\/\//, '');
    const [whole, part] = id.split('@');
    const atlas = this.project.platform === 'laya' && part ? this.byId.get(whole) : undefined;
    const known = this.byId.get(id) ?? (atlas && { ...atlas, frame: part });
    if (known) return known;
    const path = [this.project.assets + id, posix.join(posix.dirname(from), id)].find((each) =>
      this.files.has(each),
    );
    return path ? { path, meta: this.metas.get(path) ?? {}, frame: null } : null;
  }

  /** A file's JSON, which the caller must not change. `user` is the node that needs it. */
  read(file: string, user: Located | null): unknown {
    try {
      if (!this.parsed.has(file)) this.parsed.set(file, readJson(this.project, file));
      return this.parsed.get(file);
    } catch (error) {
      throw user
        ? new BakeError(user, `its prefab ${file} cannot be read: ${messageOf(error)}`)
        : new BakeError({ file, path: '' }, messageOf(error));
    }
  }

  /** Given the node that uses it, this notes an asset that a build of the project would not hold. */
  keyOf({ path, frame }: Pick<Asset, 'path' | 'frame'>, user?: Located): string {
    const bundled = this.project.platform === 'cocos' ? this.keyInBundle(path) : null;
    const key = bundled ?? keyInLaya(path.slice(this.project.assets.length));
    if (user && bundled === null && key.includes(':'))
      this.report.note(user, `${path} is outside "resources", so a host may not find it as ${key}`);
    return frame === null ? prefabKeyOf(key) : `${key.replace(/\.\w+$/, '')}#${frame}`;
  }

  private keyInBundle(path: string): string | null {
    for (let folder = posix.dirname(path); folder !== '.' && folder !== '/'; folder = posix.dirname(folder)) {
      const { isBundle, bundleName } = this.metas.get(folder)?.userData ?? {};
      const name = isBundle ? String(bundleName || posix.basename(folder)) : null;
      if (name !== null) return `${name === 'resources' ? '' : `${name}:`}${path.slice(folder.length + 1)}`;
    }
    return null;
  }

  private add(path: string, meta: Meta): void {
    if (typeof meta?.uuid !== 'string') throw new Error('it has no uuid');
    this.metas.set(path, meta);
    if (!this.files.has(path)) return;
    const asset = { path, meta, frame: null };
    this.byId.set(meta.uuid, asset);
    if (/\.[jt]s$/.test(path)) this.byId.set(classIdOf(meta.uuid), asset);
    for (const [id, part] of Object.entries(meta.subMetas ?? {}))
      this.byId.set(`${meta.uuid}@${id}`, {
        path,
        meta: part ?? {},
        frame: meta.importer === 'sprite-atlas' ? String(part?.name) : null,
      });
  }
}
