import type { EntityRow } from '../../../core/debug/debug-stream';
import { byId, make } from './dom';

const ROW_HEIGHT = 22;

/** The entities as a tree, or as the matches of a search. Only the rows in view are in the document. */
export class EntityTree {
  selected = 0;
  private entities: EntityRow[] = [];
  private lines: { row: EntityRow; depth: number; isParent: boolean }[] = [];
  private readonly folded = new Set<number>();
  private readonly search = byId('search') as HTMLInputElement;

  constructor(private readonly onSelect: (id: number) => void) {
    this.search.oninput = () => this.show(this.entities);
    byId('tree').onscroll = window.onresize = () => this.draw();
  }

  show(entities: EntityRow[]): void {
    const query = this.search.value.trim().toLowerCase();
    const matches = ([id, , name, , components]: EntityRow): boolean =>
      `#${id}` === query || `${name} ${components}`.toLowerCase().includes(query);
    this.entities = entities;
    this.lines = query
      ? entities.filter(matches).map((row) => ({ row, depth: 0, isParent: false }))
      : this.flatten();
    byId('matches').textContent = query ? `${this.lines.length} of ${entities.length}` : `${entities.length}`;
    this.draw();
  }

  private flatten(): EntityTree['lines'] {
    const children = new Map<number, EntityRow[]>();
    for (const row of this.entities)
      (children.get(row[1]) ?? children.set(row[1], []).get(row[1])!).push(row);
    const lines: EntityTree['lines'] = [];
    const stack: { row: EntityRow; depth: number }[] = [];
    const open = (id: number, depth: number): void => {
      for (const row of (children.get(id) ?? []).reverse()) stack.push({ row, depth });
      children.delete(id);
    };
    for (open(0, 0); stack.length > 0;) {
      const { row, depth } = stack.pop()!;
      lines.push({ row, depth, isParent: children.has(row[0]) });
      if (!this.folded.has(row[0])) open(row[0], depth + 1);
    }
    return lines;
  }

  private draw(): void {
    const [view, rows] = [byId('tree'), byId('rows')];
    const fitting = Math.ceil(view.clientHeight / ROW_HEIGHT) + 1;
    const first = Math.max(0, Math.min(Math.floor(view.scrollTop / ROW_HEIGHT), this.lines.length - fitting));
    Object.assign(rows.style, {
      height: `${this.lines.length * ROW_HEIGHT}px`,
      paddingTop: `${first * ROW_HEIGHT}px`,
    });
    rows.replaceChildren(...this.lines.slice(first, first + fitting).map((line) => this.element(line)));
  }

  private element({
    row: [id, , name, isOn, components],
    depth,
    isParent,
  }: EntityTree['lines'][number]): HTMLElement {
    const fold = make('button', '', !isParent ? '' : this.folded.has(id) ? '▸' : '▾');
    const label = make('button', isOn ? '' : 'off', `${name}`, make('small', '', `  #${id}  ${components}`));
    // On the press, since the row may be drawn anew before the release.
    fold.onpointerdown = () => {
      if (!this.folded.delete(id)) this.folded.add(id);
      this.show(this.entities);
    };
    label.onpointerdown = label.onclick = () => {
      this.onSelect((this.selected = id));
      this.draw();
    };
    const element = make('div', id === this.selected ? 'selected' : '', fold, label);
    element.style.paddingLeft = `${Math.min(depth, 16) * 14}px`;
    return element;
  }
}
