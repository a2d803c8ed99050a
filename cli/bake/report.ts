/** A node of an editor's file, as far as a message needs it. */
export interface Located {
  readonly file: string;
  readonly path: string;
}

export const locationOf = ({ file, path }: Located): string =>
  path ? `${file}, node ${JSON.stringify(path)}` : file;

/** An error that already names its file. */
export class BakeError extends Error {
  constructor(where: Located, problem: string) {
    super(`${locationOf(where)}: ${problem.replace(/\.$/, '')}.`);
  }
}

const SHOWN = 3;

/** What a bake could not carry over. */
export class Report {
  private readonly notes = new Map<string, Set<string>>();

  constructor(private readonly allowsMissing: boolean) {}

  note(where: Located, what: string): void {
    if (!this.notes.has(what)) this.notes.set(what, new Set());
    this.notes.get(what)!.add(locationOf(where));
  }

  /** Something without which the level would play differently. */
  miss(where: Located, what: string): void {
    if (!this.allowsMissing)
      throw new BakeError(where, `${what} is missing. --allow-missing bakes without it`);
    this.note(where, `${what} is missing`);
  }

  lines(isFull: boolean): string[] {
    return [...this.notes].flatMap(([what, places]) => {
      const shown = [...places].slice(0, isFull ? Infinity : SHOWN);
      const rest = places.size - shown.length;
      return [
        `  ${what}`,
        ...shown.map((place) => `      ${place}`),
        ...(rest > 0 ? [`      and ${rest} more, which --verbose lists`] : []),
      ];
    });
  }
}
