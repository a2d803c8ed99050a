import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { EntitySystem } from '../ecs/entity-system';
import { Matcher } from '../ecs/matcher';
import { ECSSystem } from '../ecs/system';
import { type BlueprintGraph, graphOf } from './graph';
import type { BlueprintAsset } from './types';
import { saveBuiltIn } from '../saves/serializable';
import { graphByPrint, readMachine, type SavedMachine, saveMachine } from './saved-runner';
import { BlueprintVM } from './vm';

/** Runs a graph on its entity, in a scene that has a `BlueprintSystem`. The end event runs when it is removed. */
export class BlueprintRunner extends Component {
  /** The graph that it runs. */
  readonly graph: BlueprintGraph;
  /** @internal Whether the system has yet to start it. */
  $fresh = false;
  private machine: BlueprintVM | null = null;
  private resume: ((vm: BlueprintVM) => void) | null = null;

  constructor(
    graph: BlueprintGraph | BlueprintAsset,
    private readonly options: { autoStart?: boolean; variables?: Readonly<Record<string, unknown>> } = {},
  ) {
    super();
    this.graph = graphOf(graph);
    for (const name of Object.keys(options.variables ?? {})) {
      if (this.graph.$variables.get(name)?.scope !== 'instance')
        throw new Error(`Blueprint "${this.graph.name}" has no instance variable "${name}".`);
    }
  }

  /** Its VM. It is null until the component is on an entity. */
  get vm(): BlueprintVM {
    return this.machine!;
  }

  override onAddedToEntity(): void {
    this.machine = new BlueprintVM(this.graph, this.entity);
    this.machine.setInstanceVariables(new Map(Object.entries(this.options.variables ?? {})));
    if (this.resume) this.resume(this.machine);
    else this.$fresh = this.options.autoStart ?? true;
    this.resume = null;
  }

  /** @internal */
  get $print(): string {
    return this.graph.$print;
  }
  /** @internal The graph is given to the constructor instead. */
  set $print(_: string) {}

  /** @internal */
  get $state(): SavedMachine | null {
    return this.machine && saveMachine(this.machine);
  }
  /** @internal */
  set $state(saved: SavedMachine | null) {
    this.resume = saved && readMachine(this.graph, saved);
  }

  /** @internal */
  $unsaved(isExact: boolean): 'self' | null {
    return isExact ? null : 'self';
  }

  override onRemovedFromEntity(): void {
    this.$fresh = false;
    this.machine?.stop();
  }
}
ECSComponent('BlueprintRunner')(BlueprintRunner);
saveBuiltIn(
  BlueprintRunner,
  'BlueprintRunner',
  ['$print', '$state', '$fresh'],
  ({ $print }) => new BlueprintRunner(graphByPrint($print)),
);

/** Starts and ticks each `BlueprintRunner`. That of a disabled entity waits, with its state. */
export class BlueprintSystem extends EntitySystem {
  constructor() {
    super(Matcher.all(BlueprintRunner));
  }

  protected override processEntity(entity: Entity, dt: number): void {
    const runner = entity.get(BlueprintRunner);
    if (runner.$fresh) {
      runner.$fresh = false;
      runner.vm.start();
    }
    runner.vm.tick(dt);
  }
}
ECSSystem('BlueprintSystem')(BlueprintSystem);
