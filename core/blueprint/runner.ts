import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { EntitySystem } from '../ecs/entity-system';
import { Matcher } from '../ecs/matcher';
import { ECSSystem } from '../ecs/system';
import { type BlueprintGraph, graphOf } from './graph';
import type { BlueprintAsset } from './types';
import { BlueprintVM } from './vm';

/** Runs a graph on its entity, in a scene that has a `BlueprintSystem`. The end event runs when it is removed. */
export class BlueprintRunner extends Component {
  /** The graph that it runs. */
  readonly graph: BlueprintGraph;
  /** @internal Whether the system has yet to start it. */
  $fresh = false;
  private machine: BlueprintVM | null = null;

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
    this.$fresh = this.options.autoStart ?? true;
  }

  override onRemovedFromEntity(): void {
    this.$fresh = false;
    this.machine?.stop();
  }
}
ECSComponent('BlueprintRunner')(BlueprintRunner);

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
