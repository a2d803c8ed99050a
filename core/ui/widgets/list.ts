import { checkInteger, checkPositive, show } from '../../base/check';
import { ECSComponent } from '../../ecs/component';
import type { AssetManager } from '../../render/assets/asset-manager';
import type { UIElement } from '../ui-element';
import { UIScrollView } from './scroll-view';
import { rootOf, type WidgetOptions } from './widget';

/** Starting values of a `UIList`. It needs a `width` and a `height`, but may `grow` in place of its length. */
export interface UIListOptions<Row extends UIElement> extends Omit<
  WidgetOptions,
  'children' | 'alignItems' | 'justifyContent'
> {
  count: number;
  /** The height of each row, or in a `row` its width. Across, it fills the list. */
  rowSize: number;
  /** Makes a row. It is called only as often as rows fit in the list, plus one. */
  createRow(): Row;
  /** Makes a row show the item with this index. */
  bindRow(row: Row, index: number): void;
}

const MAX_COUNT = 1e9;
const MAX_ROWS = 1024;

/** A scroll view of equal rows, which has only those that are in sight and uses them again. */
export class UIList<Row extends UIElement = UIElement> extends UIScrollView {
  private readonly source: Pick<UIListOptions<Row>, 'rowSize' | 'createRow' | 'bindRow'>;
  private readonly rows: { row: Row; index: number; isStale: boolean }[] = [];
  private total = 0;

  constructor(options: UIListOptions<Row>) {
    super(options);
    const grown = options.grow && (this.$isRow ? 'width' : 'height');
    for (const side of ['width', 'height', 'rowSize'] as const)
      if (side !== grown) checkPositive(`The ${side} of a list`, options[side]);
    for (const name of ['createRow', 'bindRow'] as const)
      if (typeof options[name] !== 'function')
        throw new TypeError(`${name} must be a function, but is ${show(options[name])}.`);
    this.source = options;
    this.count = options.count;
  }

  /** How many items it has. Setting it binds the rows again. */
  get count(): number {
    return this.total;
  }
  set count(count: number) {
    this.total = checkInteger('The count of a list', count, 0, MAX_COUNT);
    this.refresh();
  }

  /** Binds the rows again before the next drawing. Call it when the items have changed. */
  refresh(): void {
    for (const entry of this.rows) entry.isStale = true;
  }

  /** Jumps so that this item is at the start, or as near as it can be. */
  scrollToRow(index: number): void {
    this.scroll = checkInteger('The index of a row', index, 0) * this.pitch;
  }

  /** The index of the item that a row, or something in one, shows now; or null. */
  indexOf(element: UIElement): number | null {
    let at: UIElement | null = element;
    while (at !== null && at.$container !== this) at = at.$container;
    const index = this.rows.find(({ row }) => row === at)?.index ?? -1;
    return index < 0 ? null : index;
  }

  /** @internal The game's code runs here and not while it is drawn, so that it runs with no host too. */
  $settle(): void {
    const { rows, source, pitch, $motion: motion } = this;
    this.$router!.layOut(rootOf(this));
    const view = this.$isRow ? this.$frame.width : this.$frame.height;
    const size = Math.min(this.total, Math.ceil(view / pitch) + 1);
    if (size > MAX_ROWS) throw new RangeError(`A list may show ${MAX_ROWS} rows at once, not ${size}.`);
    if (size !== rows.length) this.refresh();
    while (rows.length > size) this.remove(rows.pop()!.row);
    while (rows.length < size) rows.push({ row: this.add(source.createRow()), index: -1, isStale: true });
    // It has lost most of its items.
    if (motion.offset > motion.most + view) motion.jump(motion.most);
    const first = Math.max(
      0,
      Math.min(
        this.total - size,
        Math.floor((motion.offset - (this.$isRow ? this.$layout.left : this.$layout.top)) / pitch),
      ),
    );
    for (let index = first; index < first + size; index++) {
      const entry = rows[index % size];
      if (entry.index === index && !entry.isStale) continue;
      entry.index = index;
      entry.isStale = false;
      this.$router!.laidOut.clear();
      source.bindRow(entry.row, index);
    }
  }

  /** @internal */
  override $measureContent(assets: AssetManager | null): void {
    const { $layout: layout, $isRow: isRow, $content: content } = this;
    const length =
      Math.max(0, this.total * this.pitch - (this.layout.gap ?? 0)) + (isRow ? layout.padX : layout.padY);
    content.width = isRow ? length : this.layout.width!;
    content.height = isRow ? this.layout.height! : length;
    for (const { row } of this.rows)
      row.$measure(assets, isRow ? this.source.rowSize : content.width - layout.padX);
  }

  /** @internal */
  override $spreadContent(): void {
    this.$place();
    for (const { row } of this.rows) row.$spread?.();
  }

  /** @internal */
  override $place(): void {
    const { $layout: layout, $isRow: isRow, $frame: own, pitch } = this;
    for (const { row, index } of this.rows) {
      const frame = row.$frame;
      const along = index * pitch - this.$motion.offset;
      frame.x = layout.left + (isRow ? along : 0);
      frame.y = layout.top + (isRow ? 0 : along);
      frame.width = isRow ? this.source.rowSize : own.width - layout.padX;
      frame.height = isRow ? own.height - layout.padY : this.source.rowSize;
    }
  }

  private get pitch(): number {
    return Math.max(1, this.source.rowSize + (this.layout.gap ?? 0));
  }
}
ECSComponent('UIList')(UIList);
