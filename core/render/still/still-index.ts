/**
 * Where the items of a still layer are.
 *
 * The layer is painted for a window somewhat larger than the screen, and then left alone until the screen nears the
 * window's edge or something in it is marked. So the drawing order is exact, and batches are as long as on any layer.
 */
import { removeFrom } from '../../base/collections';
import type { Rect } from '../../base/vec2';
import { applyPose, mapRect, overlap } from '../../space/pose';
import type { Drawable } from '../drawable';
import type { Painter } from '../sync/painter';

const CELL = 256;
/** Cell numbers wrap round at this, which only makes far cells share a list. */
const WRAP = 0x7fff;
/** What may reach out of an item's box, such as a text's outline. */
const OVERHANG = 32;
/** The window's margin, as a share of the screen's longer side. */
const MARGIN = 1 / 8;

/** An item with its box in the layer's space. */
interface Filed extends Rect {
  readonly item: Drawable;
  readonly cell: Filed[];
}

const keyOf = (column: number, row: number): number => (column & WRAP) * (WRAP + 1) + (row & WRAP);

/** @internal */
export class StillIndex {
  /** What is in the window, in no order. */
  readonly shown: Drawable[] = [];
  readonly window: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** Hears of each item whose present state has been taken, or that has left. */
  onFiled: ((item: Drawable) => void) | null = null;
  private readonly filed = new Map<Drawable, Filed>();
  /** Each item is in the cell of its top left corner, unless it is larger than a cell. */
  private readonly cells = new Map<number, Filed[]>();
  private readonly large: Filed[] = [];
  /** Particles, panels and hosts' nodes, which change by themselves. */
  private readonly live = new Set<Drawable>();
  /** Those whose size may change when an asset loads. */
  private readonly unsure = new Set<Drawable>();
  private readonly marked: Set<Drawable>;
  /** What it was last painted with. */
  private painter: Painter | null = null;
  private assets = -1;
  private settings = -1;

  constructor(items: readonly Drawable[]) {
    this.marked = new Set(items);
  }

  /** An item has joined, left or changed. */
  mark(item: Drawable): void {
    // With no drawing, those that came and went would pile up.
    if (item.$layer || this.filed.has(item) || this.live.has(item)) this.marked.add(item);
    else this.marked.delete(item);
  }

  /**
   * Catches up with the marks and the screen. Returns whether the layer must be painted.
   * @param settings A number that differs whenever the layer's own settings do.
   * @param fail Hears what an item throws.
   */
  prepare(painter: Painter, settings: number, fail: (error: unknown, item: Drawable) => void): boolean {
    const { marked, window } = this;
    const { area, assets } = painter;
    let isStale = painter !== this.painter || settings !== this.settings || assets.version !== this.assets;
    if (assets.version !== this.assets) this.unsure.forEach(this.mark, this);
    this.painter = painter;
    this.settings = settings;
    this.assets = assets.version;
    if (marked.size > 0) isStale = this.fileMarked(fail) || isStale;

    const margin = OVERHANG + MARGIN * (area.width > area.height ? area.width : area.height);
    const fits =
      area.x - OVERHANG >= window.x &&
      area.y - OVERHANG >= window.y &&
      area.x + area.width + OVERHANG <= window.x + window.width &&
      area.y + area.height + OVERHANG <= window.y + window.height &&
      window.width < 2 * (area.width + 2 * margin);
    if (!fits) {
      window.x = area.x - margin;
      window.y = area.y - margin;
      window.width = area.width + 2 * margin;
      window.height = area.height + 2 * margin;
    }
    if (fits && !isStale) return this.live.size > 0;
    this.gather();
    return true;
  }

  /** Returns whether any was or is in the window. */
  private fileMarked(fail: (error: unknown, item: Drawable) => void): boolean {
    let isSeen = false;
    this.marked.forEach((item) => {
      const old = this.filed.get(item);
      if (old) removeFrom(old.cell, old);
      this.filed.delete(item);
      this.unsure.delete(item);
      isSeen = this.live.delete(item) || (!!old && overlap(old, this.window)) || isSeen;
      try {
        if (item.$layer?.index === this) isSeen = this.file(item) || isSeen;
      } catch (error) {
        fail(error, item);
      }
      this.onFiled?.(item);
    });
    this.marked.clear();
    return isSeen;
  }

  private file(item: Drawable): boolean {
    if (!item.$isSized) return !!this.live.add(item);
    const box = item.$box()!;
    if (!item.$isSized()) this.unsure.add(item);
    const { x, y, width, height } = mapRect(applyPose, item.$absolute(0), box, box);
    let cell: Filed[] | undefined = this.large;
    if (width <= CELL && height <= CELL) {
      const key = keyOf(Math.floor(x / CELL), Math.floor(y / CELL));
      if (!(cell = this.cells.get(key))) this.cells.set(key, (cell = []));
    }
    const filed = { x, y, width, height, item, cell };
    cell.push(filed);
    this.filed.set(item, filed);
    return overlap(filed, this.window);
  }

  private gather(): void {
    const { shown, window, cells } = this;
    const take = (cell: readonly Filed[] = []): void => {
      for (let i = 0; i < cell.length; i++) if (overlap(cell[i], window)) shown.push(cell[i].item);
    };
    shown.length = 0;
    const left = Math.floor(window.x / CELL) - 1;
    const top = Math.floor(window.y / CELL) - 1;
    const columns = Math.ceil(window.width / CELL) + 2;
    const rows = Math.ceil(window.height / CELL) + 2;
    // Seen from far away, there are more places than cells that hold anything.
    if (!(columns * rows < Math.min(cells.size, WRAP))) cells.forEach((cell) => take(cell));
    else
      for (let i = 0; i < columns * rows; i++)
        take(cells.get(keyOf(left + (i % columns), top + Math.floor(i / columns))));
    take(this.large);
    this.live.forEach((item) => shown.push(item));
  }
}
