/** Writes values as TypeScript. */

/** A string literal that stays one, on one line, whatever the text holds. */
export function quoted(text: string, mark = "'"): string {
  const json = JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
  if (mark === '"') return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}

export const literal = (value: unknown): string =>
  typeof value === 'string' ? quoted(value) : String(value);

/** An object of the entries that have a value, which is code already. */
export function objectOf(entries: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(entries).filter(([, code]) => code !== undefined && code !== false);
  return given.length === 0 ? '' : `{ ${given.map(([key, code]) => `${key}: ${code}`).join(', ')} }`;
}

/** As `quoted`, for text that may be absent. */
export const quotedIfAny = (text: string | undefined): string | undefined =>
  text === undefined ? undefined : quoted(String(text));

/** What the two editors' scripts are written from. */
export interface ScriptSource {
  readonly className: string;
  /** For the editor's menu. */
  readonly title: string;
  /** The lines that import Keel's parts and the component. */
  readonly imports: string;
  /** The code that `@authors` takes. */
  readonly component: string;
}
