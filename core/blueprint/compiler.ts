import { show } from '../base/check';
import type { Exit, Read, Step, Variable, Wiring } from './definition';
import type { BlueprintGraph } from './graph';
import type { Linked, Report } from './link-graph';
import { canonical, CONVERT, ownField } from './values';
import { borrowVector, isOnlyBorrowed, newVector } from './vectors';

/** @internal Turns linked nodes into the closures of a graph. */
export class Compiler {
  private readonly wirings = new Map<Linked, Wiring>();
  private readonly reads = new Map<Linked, Map<string, Read>>();
  private readonly borrowers = new Map<Linked, boolean>();

  constructor(
    private readonly graph: BlueprintGraph,
    private readonly report: Report,
  ) {}

  compile(nodes: Linked[]): void {
    const { graph } = this;
    for (const linked of nodes) this.wirings.set(linked, this.wire(linked));
    for (const linked of nodes) {
      const { node, definition } = linked;
      const wiring = this.wirings.get(linked)!;
      const inputs = definition.template.inputs.filter(({ type }) => type !== 'exec');
      if (definition.custom) {
        const given = inputs.filter(({ name }) => wiring.isWired(name) || wiring.literal(name) !== undefined);
        graph.$custom.set(node.id, {
          data: node.data,
          inputs: new Map(given.map(({ name }) => [name, wiring.input(name)])),
        });
      }
      if (linked.isPure) continue;
      wiring.step.run = definition.prepare!(wiring);
      if (inputs.length < definition.template.inputs.length) continue;
      // A node that no exec wire can enter is an event.
      const events = node.type === 'EventCustom' ? graph.$customEvents : graph.$events;
      const name = node.type === 'EventCustom' ? String(wiring.literal('eventName') ?? '') : node.type;
      if (name === '') wiring.problem('it needs an eventName in its data');
      events.set(name, (events.get(name) ?? []).concat([[{ step: wiring.step, pin: '' }]]));
    }
  }

  private wire(linked: Linked): Wiring {
    const { node, definition } = linked;
    const slots = new Map<string, number>();
    const step: Step = {
      label: `node ${show(node.id)} (${linked.title})`,
      cost: linked.cost,
      quiet: !!definition.quiet,
      run: () => null,
    };
    const literal = (pin: string): unknown => {
      const input = linked.input(pin)!;
      const value = ownField(node.data, pin);
      // An editor leaves an empty string in a field that was cleared.
      const isBlank = value == null || (value === '' && input.type !== 'string' && input.type !== 'any');
      return linked.sources.has(pin) ? undefined : isBlank ? input.defaultValue : value;
    };
    return {
      node,
      step,
      literal,
      usedOutputs: Array.from(linked.targets.keys()).filter((pin) => linked.outputType(pin) !== 'exec'),
      input: <T>(pin: string) => this.input(linked, pin, literal(pin)) as Read<T>,
      isWired: (pin) => linked.sources.has(pin),
      slot: (name) => slots.get(name) ?? slots.set(name, this.newSlot()).get(name)!,
      vectors: (output) => (isOnlyBorrowed(linked, output, this.borrowers) ? borrowVector : newVector),
      exit: (pin): Exit => {
        const ends = linked.targets.get(pin) ?? [];
        const exit = ends.map((end) => ({ step: this.wirings.get(end.linked)!.step, pin: end.pin }));
        this.graph.$exits.push(exit);
        return exit;
      },
      variable: (name): Variable | undefined => this.graph.$variables.get(name),
      problem: (message) => this.report(message, linked),
    };
  }

  private newSlot(): number {
    return this.graph.$initial.push(undefined) - 1;
  }

  private input(linked: Linked, pin: string, literal: unknown): Read {
    const type = canonical(linked.input(pin)!.type);
    const convert = CONVERT[type];
    const source = linked.sources.get(pin);
    if (source === undefined) {
      const value = convert ? convert(literal) : (literal ?? null);
      return () => value;
    }
    const read = this.output(source.linked, source.pin);
    // Only the maths and logic nodes are trusted to give what they declare. An entity may have been destroyed since.
    const trusted =
      /^(math|logic)$/.test(source.linked.definition.template.category) && !source.linked.definition.custom;
    return !convert || (trusted && source.type === type) ? read : (context) => convert(read(context));
  }

  private output(linked: Linked, pin: string): Read {
    const known = this.reads.get(linked) ?? this.reads.set(linked, new Map()).get(linked)!;
    return known.get(pin) ?? known.set(pin, this.makeOutput(linked, pin)).get(pin)!;
  }

  private makeOutput(linked: Linked, pin: string): Read {
    const wiring = this.wirings.get(linked)!;
    const { read, custom } = linked.definition;
    const compute = read?.(wiring, pin);
    const [first, second] = linked.targets.get(pin)!;
    // With one reader that asks once, a cache could only cost time.
    const askedOnce = !second && !first.linked.definition.custom && first.linked.targets.size <= 1;
    if (compute && (custom || askedOnce)) return compute;
    const slot = wiring.slot(pin);
    if (!compute) return (context) => context.$values[slot] ?? null;
    return (context) => {
      if (context.$stamps[slot] === context.$epoch) return context.$values[slot];
      const value = (context.$values[slot] = compute(context));
      context.$stamps[slot] = context.$epoch;
      return value;
    };
  }
}
