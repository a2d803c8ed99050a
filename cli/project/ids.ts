/** The editors' ways of naming things. */
import { createHash } from 'node:crypto';
import { type Project, readJson } from './project';

const digestOf = (name: string): Buffer => createHash('sha1').update(`keel-ecs ${name}`).digest();

/** The same for one name on every machine. Scenes hold these, so the recipe may never change. */
export function uuidFor(name: string): string {
  const hex = digestOf(name).toString('hex');
  // It has the marks of version 4, which is what the editors make.
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** What a Creator scene calls a script: five hex digits, and the other 27 in base64. */
export function classIdOf(uuid: string): string {
  const hex = uuid.replace(/-/g, '');
  return (
    hex.slice(0, 5) +
    Buffer.from(`${hex.slice(5)}000`, 'hex')
      .toString('base64')
      .slice(0, 18)
  );
}

/** The id of a node or a component in a Creator file. */
export function creatorIdFor(name: string): string {
  const digest = digestOf(name);
  return digest.toString('hex', 0, 1) + digest.toString('base64', 1, 16);
}

/** The id of a node in a LayaAir file. */
export const layaIdFor = (name: string): string =>
  digestOf(name).readUIntBE(0, 6).toString(36).padStart(8, '0').slice(-8);

const CREATOR_METAS = {
  typescript: { ver: '4.0.24', files: [] },
  scene: { ver: '1.1.50', files: ['.json'] },
};

/** The `.meta` that an editor would write beside a script or a scene. */
export function metaText(
  platform: Project['platform'],
  importer: keyof typeof CREATOR_METAS,
  uuid: string,
): string {
  if (platform === 'laya') return JSON.stringify({ uuid }, null, 2);
  const { ver, files } = CREATOR_METAS[importer];
  return `${JSON.stringify({ ver, importer, imported: true, uuid, files, subMetas: {}, userData: {} }, null, 2)}\n`;
}

/** The uuid in a file's `.meta`, or null if that cannot be read. */
export function uuidOfFile(project: Project, path: string): string | null {
  try {
    const { uuid } = readJson(project, `${path}.meta`) as { uuid?: unknown };
    return typeof uuid === 'string' ? uuid : null;
  } catch {
    return null;
  }
}
