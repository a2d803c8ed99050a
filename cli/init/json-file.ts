import { existsSync, readFileSync } from 'node:fs';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
  stripComments,
} from 'jsonc-parser';

/** A JSON file that is edited in place, so that its comments, order, indentation and line ends stay. */
export class JsonFile {
  private readonly mark: string;
  private body: string;
  private tree: Node;

  constructor(
    readonly path: string,
    given?: string,
  ) {
    const text = given ?? (existsSync(path) ? decode(path) : '{}\n');
    this.mark = text.startsWith('\ufeff') ? '\ufeff' : '';
    this.body = text.slice(this.mark.length);
    this.tree = this.parse();
  }

  get text(): string {
    return this.mark + this.body;
  }

  get(...keys: string[]): unknown {
    const node = findNodeAtLocation(this.tree, keys);
    return node && getNodeValue(node);
  }

  set(keys: string[], value: unknown): void {
    const node = findNodeAtLocation(this.tree, keys);
    if (node) {
      this.splice(node.offset, node.length, JSON.stringify(value));
    } else {
      const path = keys.slice(0, -1);
      if (!findNodeAtLocation(this.tree, path)) this.set(path, {});
      const parent = findNodeAtLocation(this.tree, path)!;
      if (parent.type !== 'object')
        throw new Error(
          `${this.path}, line ${this.lineOf(parent.offset)}: "${path.join('.')}" must be an object.`,
        );
      this.append(parent, keys.length, `${JSON.stringify(keys[keys.length - 1])}: ${JSON.stringify(value)}`);
    }
    this.tree = this.parse();
  }

  /** The member goes after any comments, so that those stay beside what they are about. */
  private append(parent: Node, depth: number, member: string): void {
    const { body } = this;
    const newline = body.includes('\r\n') ? '\r\n' : '\n';
    const unit = /^([ \t]+)"/m.exec(body)?.[1] ?? '  ';
    const close = parent.offset + parent.length - 1;
    const last = parent.children?.[parent.children.length - 1];
    const lastEnd = last ? last.offset + last.length : close;
    const trailing = stripComments(body.slice(lastEnd, close)).includes(',') ? ',' : '';
    const end = body.slice(0, close).trimEnd().length;
    const multiline = body.slice(parent.offset, close).includes('\n');
    const indent = (last && /\n([ \t]*)$/.exec(body.slice(0, last.offset))?.[1]) ?? unit.repeat(depth);
    if (multiline) this.splice(end, 0, newline + indent + member + trailing);
    else if (last) this.splice(end, 0, ` ${member}${trailing}`);
    else this.splice(end, close - end, newline + indent + member + newline + unit.repeat(depth - 1));
    if (last && !trailing) this.splice(lastEnd, 0, ',');
  }

  private splice(at: number, length: number, text: string): void {
    this.body = this.body.slice(0, at) + text + this.body.slice(at + length);
  }

  private lineOf(offset: number): number {
    return this.body.slice(0, offset).split('\n').length;
  }

  private parse(): Node {
    const errors: ParseError[] = [];
    const tree = parseTree(this.body, errors, { allowTrailingComma: true });
    const cause =
      errors[0] &&
      printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
    if (cause || tree?.type !== 'object')
      throw new Error(
        `${this.path}, line ${this.lineOf(errors[0]?.offset ?? 0)}: broken JSON (${cause || 'object expected'}).`,
      );
    return tree;
  }
}

/** Any other encoding would be damaged by writing it back. */
function decode(path: string): string {
  const bytes = readFileSync(path);
  const text = bytes.toString('utf8');
  if (bytes.includes(0) || !Buffer.from(text).equals(bytes))
    throw new Error(`${path} is not UTF-8. Save it as UTF-8 first.`);
  return text;
}
