import {
  Clip,
  easeInOutQuad,
  easeInQuad,
  easeOutBounce,
  type Entity,
  Interactive,
  NineSliceSprite,
  ParticleEffectsKey,
  ParticlePresets,
  type Point,
  Process,
  ProcessSystemKey,
  type Scene,
  SpriteComponent,
  Transform,
  Tween,
} from 'keel-ecs';
import { GEM_COLORS, GEM_SHEET, PICTURES } from '../assets';
import { type Board, cellBeside, CELLS, columnOf, COLUMNS, type Fall, rowOf, ROWS } from '../board';
import { PANEL, SCREEN } from '../theme';

const CELL = 70;
const SIZE = { width: COLUMNS * CELL, height: ROWS * CELL };

const placeOf = (cell: number): Point => ({
  x: (columnOf(cell) - (COLUMNS - 1) / 2) * CELL,
  y: (rowOf(cell) - (ROWS - 1) / 2) * CELL,
});

/** The gems on the screen. Each animation gives false if the scene ended before it did. */
export class BoardView {
  /** By cell. */
  readonly gems: Entity[] = [];
  private readonly tray: Entity;
  /** Let go at a swap, so that one drag is one move. */
  private held: Entity | null = null;

  constructor(
    private readonly scene: Scene,
    private readonly board: Board,
    private readonly onSwap: (a: number, b: number) => void,
  ) {
    const frame = scene.createEntity('Frame');
    frame.add(new Transform(SCREEN.width / 2, 530));
    frame.add(
      new NineSliceSprite({ ...PANEL, width: SIZE.width + 24, height: SIZE.height + 24, zIndex: -1 }),
    );
    this.tray = scene.createEntity('Tray').setParent(frame);
    this.tray.addComponents([new Transform(), new Clip(SIZE)]);
    for (const cell of CELLS) this.gems[cell] = this.addGem(board.gems[cell], cell);
  }

  swap(a: number, b: number): Promise<boolean> {
    [this.gems[a], this.gems[b]] = [this.gems[b], this.gems[a]];
    return this.animate(
      [a, b].map((cell) =>
        Tween.vector(this.gems[cell].transform, 'position', placeOf(cell), 0.16, easeInOutQuad),
      ),
    );
  }

  /** Call it while the board still has the gems. */
  sparkle(cells: number[]): void {
    for (const cell of cells) {
      const { x, y } = this.gems[cell].transform.getAbsolute();
      this.scene.use(ParticleEffectsKey).addEffectAt(x, y, {
        ...ParticlePresets.burst(),
        burst: 10,
        lifetime: [0.3, 0.6],
        speed: [60, 220],
        size: 26,
        color: { start: 0xffffff, end: 0xffffff },
        tint: GEM_COLORS[this.board.gems[cell]],
        zIndex: 1,
      });
    }
  }

  remove(cells: number[]): Promise<boolean> {
    return this.animate(
      cells.map((cell) => {
        const gem = this.gems[cell];
        const shrink = Tween.vector(gem.transform, 'scale', { x: 0, y: 0 }, 0.18, easeInQuad);
        return Process.sequence(
          shrink,
          Process.call(() => gem.destroy()),
        );
      }),
    );
  }

  drop(falls: Fall[]): Promise<boolean> {
    return this.animate(
      falls.map(({ from, to }) => {
        this.gems[to] = from < 0 ? this.addGem(this.board.gems[to], from) : this.gems[from];
        const seconds = 0.3 * Math.sqrt(rowOf(to) - rowOf(from));
        return Tween.to(this.gems[to].transform, 'y', placeOf(to).y, seconds, easeOutBounce);
      }),
    );
  }

  private animate(parts: Process[]): Promise<boolean> {
    return this.scene
      .use(ProcessSystemKey)
      .run(Process.parallel(...parts))
      .toPromise();
  }

  private addGem(kind: number, cell: number): Entity {
    const gem = this.scene.createEntity('Gem').setParent(this.tray);
    gem.add(new Transform({ position: placeOf(cell) }));
    gem
      .add(new SpriteComponent({ texture: PICTURES.gems, width: CELL, height: CELL }))
      .setSheetCell(kind, GEM_SHEET, false);
    gem.add(
      new Interactive({
        onPress: () => (this.held = gem),
        onDrag: ({ point, start }) => this.drag(gem, point.x - start.x, point.y - start.y),
      }),
    );
    return gem;
  }

  private drag(gem: Entity, x: number, y: number): void {
    if (gem !== this.held || Math.hypot(x, y) < CELL / 3) return;
    this.held = null;
    const cell = this.gems.indexOf(gem);
    const other =
      Math.abs(x) > Math.abs(y) ? cellBeside(cell, Math.sign(x), 0) : cellBeside(cell, 0, Math.sign(y));
    if (other !== null) this.onSwap(cell, other);
  }
}
