import { checkChoice, checkName, show } from '../base/check';
import { customDefinition } from './custom-node';
import type { Definition } from './definition';
import { exposed } from './exposure';
import { componentNodes } from './library/component-nodes';
import { dataNodes } from './library/data-nodes';
import { entityNodes } from './library/entity-nodes';
import { exposedNodes } from './library/exposed-nodes';
import { featureNodes } from './library/feature-nodes';
import { flowNodes } from './library/flow-nodes';
import { mathNodes } from './library/math-nodes';
import { variableNodes } from './library/variable-nodes';
import type { BlueprintNodeTemplate, BlueprintPinDefinition, INodeExecutor } from './types';
import { PIN_TYPES } from './values';

let shared: NodeRegistry | undefined;

/** The types of node: the built-in ones, those of exposed components, and your own. */
export class NodeRegistry {
  private readonly definitions = new Map<string, Definition>();
  /** How many exposed classes have their nodes. */
  private classes = 0;

  private constructor() {
    for (const nodes of [
      flowNodes,
      variableNodes,
      mathNodes,
      dataNodes,
      entityNodes,
      componentNodes,
      featureNodes,
    ])
      this.add(nodes());
  }

  /** The one registry. */
  static get instance(): NodeRegistry {
    return (shared ??= new NodeRegistry());
  }

  /** Adds a type of node. It replaces one of the same type, built in or not, in graphs loaded from now on. */
  register(template: BlueprintNodeTemplate, executor: INodeExecutor): void {
    const what = `node ${show(checkName('The type of a node', template?.type))}`;
    if (typeof executor?.execute !== 'function')
      throw new TypeError(`The executor of ${what} needs an execute method.`);
    for (const pins of [template.inputs, template.outputs]) {
      if (!Array.isArray(pins)) throw new TypeError(`The template of ${what} needs inputs and outputs.`);
      pins.forEach(({ name, type }, i) => {
        checkChoice(
          `The type of pin ${show(checkName(`The name of a pin of ${what}`, name))} of ${what}`,
          type,
          PIN_TYPES,
        );
        if (pins.findIndex((pin) => pin.name === name) < i)
          throw new Error(`Two pins of ${what} are called ${show(name)}.`);
        if (type === 'exec' && template.isPure) throw new Error(`The pure ${what} cannot have an exec pin.`);
      });
    }
    this.all().set(template.type, customDefinition(template, executor));
  }

  /** Whether there is such a type. */
  has(type: string): boolean {
    return this.all().has(type);
  }

  /** The template of a type, or null. */
  getTemplate(type: string): BlueprintNodeTemplate | null {
    return this.all().get(type)?.template ?? null;
  }

  /** Every template. */
  getAllTemplates(): BlueprintNodeTemplate[] {
    return Array.from(this.all().values(), ({ template }) => template);
  }

  /** The templates of one category. */
  getTemplatesByCategory(category: string): BlueprintNodeTemplate[] {
    return this.getAllTemplates().filter((template) => template.category === category);
  }

  /** The templates with this text in their type, title, description or keywords, in any case. */
  searchTemplates(text: string): BlueprintNodeTemplate[] {
    return this.getAllTemplates().filter(({ type, title, description = '', keywords = [] }) =>
      [type, title, description, ...keywords].some((each) =>
        each?.toLowerCase().includes(text.toLowerCase()),
      ),
    );
  }

  /** Every template as JSON, for editors. */
  exportCatalogue(): string {
    return JSON.stringify({ version: 1, nodes: this.getAllTemplates() }, null, 2);
  }

  /** @internal */
  all(): Map<string, Definition> {
    while (this.classes < exposed.length) this.add(exposedNodes(exposed[this.classes++]));
    return this.definitions;
  }

  private add(definitions: Definition[]): void {
    for (const definition of definitions) this.definitions.set(definition.template.type, definition);
  }
}

/** Registers a class as the executor of a type of node. */
export function RegisterNode(
  template: BlueprintNodeTemplate,
): <T extends new () => INodeExecutor>(type: T) => T {
  return (type) => {
    NodeRegistry.instance.register(template, new type());
    return type;
  };
}

/** The outputs that a template has for the first `count` elements of its array, with their labels. */
export function getElementPorts(
  { elementPorts: ports }: BlueprintNodeTemplate,
  count: number,
): BlueprintPinDefinition[] {
  return Array.from({ length: ports ? count : 0 }, (_, i) => ({
    name: `${ports!.name}[${i}]`,
    type: ports!.type,
    displayName: ports!.portNameTemplate.replace(/{index(1?)}/g, (_match, one: string) => `${i + +one}`),
  }));
}
