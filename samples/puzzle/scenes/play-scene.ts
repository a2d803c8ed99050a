import { AudioKey, Process, ProcessSystemKey, Scene, shakeCamera, StorageKey } from 'keel-ecs';
import { ASSETS, SOUNDS } from '../assets';
import { Board, CELLS } from '../board';
import { type Level, pointsFor, starsFor } from '../levels';
import { ProfileKey, SAVE_NAME } from '../profile';
import { addWallpaper } from '../theme';
import { BoardView } from './board-view';
import { showPause, showResult } from './dialogs';
import { Hud, type Standing } from './hud';

export class PlayScene extends Scene implements Standing {
  override preload = ASSETS;
  board!: Board;
  view!: BoardView;
  score = 0;
  movesLeft: number;
  isStuck = false;
  /** False while gems move, and once the level is over. */
  takesMoves = true;
  private hud!: Hud;

  constructor(readonly level: Level) {
    super({ name: 'Play' });
    this.movesLeft = level.moves;
  }

  protected override initialize(): void {
    addWallpaper(this);
    this.board = new Board(this.level.kinds, this.random);
    this.view = new BoardView(this, this.board, (a, b) => void this.move(a, b));
    this.hud = new Hud(this, this.level, () => {
      this.use(AudioKey).play(SOUNDS.tap);
      showPause(this, () => this.hud.show(this));
    });
    this.hud.show(this);
  }

  /** The player may be leaving from the pause dialog, with its settings changed. */
  override unload(): void {
    this.engine.paused = false;
    this.use(StorageKey).save(SAVE_NAME, this.use(ProfileKey));
  }

  private async move(a: number, b: number): Promise<void> {
    if (!this.takesMoves) return;
    this.takesMoves = false;
    this.use(AudioKey).play(SOUNDS.swap);
    if (!(await this.swap(a, b))) return;
    if (this.board.findMatches().length === 0) {
      this.use(AudioKey).play(SOUNDS.refuse);
      this.takesMoves = await this.swap(a, b);
      return;
    }

    this.movesLeft--;
    if (!(await this.cascade())) return;
    if (this.score >= this.level.goal) this.finish(starsFor(this.level, this.movesLeft));
    else if (this.movesLeft === 0) this.finish(0);
    else this.takesMoves = this.board.findMove() !== null || (await this.reshuffle());
  }

  private swap(a: number, b: number): Promise<boolean> {
    this.board.swap(a, b);
    return this.view.swap(a, b);
  }

  private async cascade(): Promise<boolean> {
    for (let chain = 1; ; chain++) {
      const cells = this.board.findMatches();
      if (cells.length === 0) return true;
      this.score += pointsFor(cells.length, chain);
      this.hud.show(this);
      this.use(AudioKey).play(SOUNDS.clear);
      if (chain > 1 || cells.length > 3) shakeCamera(this, { strength: Math.min(14, 3 + 3 * chain) });
      this.view.sparkle(cells);
      if (!(await this.view.remove(cells)) || !(await this.view.drop(this.board.clear(cells)))) return false;
    }
  }

  private async reshuffle(): Promise<boolean> {
    this.isStuck = true;
    this.hud.show(this);
    const timeToRead = this.use(ProcessSystemKey).run(Process.delay(1));
    if (!(await timeToRead.toPromise()) || !(await this.view.remove(CELLS))) return false;
    this.board.deal();
    this.isStuck = false;
    this.hud.show(this);
    return this.view.drop(CELLS.map((to) => ({ from: to - CELLS.length, to })));
  }

  private finish(stars: number): void {
    const profile = this.use(ProfileKey);
    const { index } = this.level;
    if (stars > (profile.stars[index] ?? 0)) {
      profile.stars[index] = stars;
      this.use(StorageKey).save(SAVE_NAME, profile);
    }
    this.use(AudioKey).play(stars > 0 ? SOUNDS.win : SOUNDS.lose);
    showResult(this, this.level, stars);
  }
}
