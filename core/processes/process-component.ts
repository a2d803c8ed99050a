import { retain } from '../base/collections';
import { Component, ECSComponent } from '../ecs/component';
import { checkDelta } from '../ecs/time';
import type { Scene } from '../runtime/scene';
import {
  addSavePart,
  addStage,
  errorsOf,
  isListed,
  isPausing,
  ORDER,
  realDeltaOf,
  sceneKey,
  setPausedWork,
  type Stage,
  takeStep,
} from '../runtime/seam';
import { saveBuiltIn } from '../saves/serializable';
import { checkProcess, type Process } from './process';
import { type Owner, type Pace, Run, STOPPED } from './run';

function isRunning(run: Run): boolean {
  return !run.isDone;
}

function needsRealTime(run: Run): boolean {
  return !run.isDone && run.process.$usesRealTime();
}

/** Holds a component's sequences between two steps once the first has paused the game. */
function holderOf(component: ProcessComponent): Owner {
  return {
    get isPausing() {
      return component.$system !== null && isPausing(component.$system.scene);
    },
  };
}

/** Runs processes on behalf of its entity. They wait while it is disabled, and end with it. */
export class ProcessComponent extends Component {
  /** @internal */
  readonly $processes: Run[] = [];
  /** @internal */
  $system: ProcessSystem | null = null;
  /** @internal */
  readonly $holder = holderOf(this);
  /** @internal */
  readonly $pace: Pace = { game: 0, real: 0 };
  /** @internal Set on a scene's own once that has ended, after which nothing would ever advance a run. */
  $ended = false;

  /** How many processes are under way. */
  get count(): number {
    return this.$processes.filter(isRunning).length;
  }

  /** Starts a process from its beginning, and returns it. If this component is running it already, that run ends. */
  run(process: Process): Process {
    checkProcess(process);
    const runs = this.$processes;
    let at = 0;
    while (at < runs.length && runs[at].process !== process) at++;
    if (at < runs.length) runs[at].cancel();
    runs[at] = new Run(process, this.$holder);
    runs[at].start();
    if (this.$system !== null) runs[at].frame = errorsOf(this.$system.scene).frame;
    if (this.$ended || this.entity?.isDestroyed) runs[at].cancel();
    return process;
  }

  /** Cancels every process that it runs. Their uses elsewhere go on. */
  cancelAll(): void {
    for (const run of this.$processes) run.cancel();
  }

  /** Advances the processes by hand, for tests. A scene does it each frame. */
  _update(dt: number): void {
    checkDelta(dt);
    this.$update(dt);
  }

  /** @internal */
  $update(dt: number): void {
    const processes = this.$processes;
    for (let i = 0, count = processes.length; i < count; i++) {
      const system = this.$system;
      if (system && isPausing(system.scene)) takeStep(system.scene, this.$step, processes[i], dt);
      else this.$step(processes[i], dt);
    }
    for (let i = 0; i < processes.length; i++) if (processes[i].isDone) return retain(processes, isRunning);
  }

  /** @internal Gives real time alone to the runs that have not had that of this frame. */
  $updatePaused(dt: number, frame: number): void {
    const processes = this.$processes;
    for (let i = 0, count = processes.length; i < count; i++)
      if (processes[i].frame !== frame && needsRealTime(processes[i]))
        this.$advance(processes[i], STOPPED, dt);
    retain(processes, isRunning);
  }

  /** @internal */
  readonly $step = (run: Run, dt: number): void => {
    if (run.isDone) return;
    if (!run.process.$usesRealTime()) this.$advance(run, dt, null);
    else this.$advance(run, dt, this.$system ? realDeltaOf(this.$system.scene, dt) : dt);
  };

  /** @internal `real` is null for a run with no unscaled part. */
  $advance(run: Run, game: number, real: number | null): void {
    try {
      if (real === null) return void run.step(game);
      if (real >= 0 && this.$system !== null) run.frame = errorsOf(this.$system.scene).frame;
      this.$pace.game = game;
      this.$pace.real = real;
      run.stepAt(this.$pace);
    } catch (error) {
      run.cancel();
      const errors = this.$system && errorsOf(this.$system.scene);
      if (!errors) throw error;
      errors.report(error, this.entity ? `A process of ${this.entity.$label}` : 'A process');
      errors.raise();
    }
  }

  /** @internal */
  $unsaved(isExact: boolean): 'self' | null {
    return isExact ? null : 'self';
  }

  /** @internal */
  $lost(): string | null {
    return this.count > 0 ? 'a running process' : null;
  }

  /** @internal */
  override $enter(): void {
    this.$system = this.use(ProcessSystemKey);
    this.$system.components.add(this);
  }

  /** @internal */
  override $exit(moving: boolean): void {
    this.$system?.components.delete(this);
    if (!moving) this.cancelAll();
  }
}
ECSComponent('ProcessComponent')(ProcessComponent);
saveBuiltIn(ProcessComponent, 'Processes', []);

/** Advances a scene's processes before its systems, and runs those that belong to no entity. */
export class ProcessSystem {
  /** @internal */
  readonly components = new Set<ProcessComponent>();
  /** @internal */
  readonly own = new ProcessComponent();
  private dt = 0;
  private isDue = false;
  private readonly stage: Stage = {
    order: ORDER.processes,
    run: (dt) => {
      this.dt = dt;
      this.own.$update(dt);
      this.components.forEach(this.advance);
    },
  };

  /** @internal */
  constructor(/** @internal */ readonly scene: Scene) {
    this.own.$system = this;
    addStage(scene, this.stage);
    setPausedWork(scene, {
      isDue: () => {
        this.isDue = false;
        this.look(this.own);
        this.components.forEach(this.look);
        return this.isDue;
      },
      run: (dt) => {
        this.dt = dt;
        this.own.$updatePaused(dt, errorsOf(scene).frame);
        this.components.forEach(this.advancePaused);
      },
    });
  }

  /** Starts a process that ends with the scene. */
  run(process: Process): Process {
    return this.own.run(process);
  }

  /** @internal */
  dispose(): void {
    setPausedWork(this.scene, null);
    this.own.$ended = true;
    this.own.cancelAll();
  }

  private readonly look = (component: ProcessComponent): void => {
    this.isDue ||= component.$processes.some(needsRealTime);
  };

  private readonly advancePaused = (component: ProcessComponent): void => {
    if (component.$processes.length > 0 && isListed(component.entity))
      component.$updatePaused(this.dt, errorsOf(this.scene).frame);
  };

  private readonly advance = (component: ProcessComponent): void => {
    if (component.$processes.length > 0 && isListed(component.entity)) component.$update(this.dt);
  };
}

/** The scene's `ProcessSystem`. */
export const ProcessSystemKey = sceneKey('ProcessSystem', (scene) => new ProcessSystem(scene));

addSavePart('processes', {
  version: 1,
  findLosses: (scene) =>
    (scene.services.peek(ProcessSystemKey)?.own.$processes ?? [])
      .filter(isRunning)
      .map(({ process }) => (process as { $label?: string }).$label ?? 'a running process of the scene'),
});
