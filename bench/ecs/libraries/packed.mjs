/** Keel's packed components, with `eachChunk`. */
import { fieldsUsed, lines, translate } from '../program.mjs';
import { classes } from './classes.mjs';

const keel = classes('keel-ecs');

export const packed = {
  ...keel,
  head: () => `import { packed, System } from 'keel-ecs';${keel.head()}`,

  component: (type, fields) => `
class ${type} extends packed({ ${fields.map((field) => `${field}: 'float64'`)} }) {}
ECSComponent('${type}')(${type});`,

  system({ name, over, code, change, changes }) {
    return `
function step${name}(count, ${over.map((type) => `the${type}`)}, entities) {
  const dt = Time.deltaTime;
  ${lines(fieldsUsed(code), ([type, field]) => `const ${field}${type} = the${type}.${field};`)}
  for (let i = 0; i < count; i++) {
    ${changes ? `const entity = entities[i]; ${change}` : translate(code, (type, field) => `${field}${type}[i]`)}
  }
}
class ${name} extends System {
  onInitialize() { this.matching = this.query(${over}); }
  update() { this.matching.eachChunk(step${name}); }
}
scene.addSystem(new ${name}());`;
  },
};

/** The same, with each kind of entity made by `createSpawner`. */
export const spawner = {
  ...packed,
  head: () => `import { createSpawner } from 'keel-ecs';${packed.head()}`,
  kind: (types, index) => `const spawn${index} = createSpawner(scene, [${types}], 'Thing');`,
  make: (parts, index) =>
    `const entity = spawn${index}(${parts.flatMap(([, values]) => Object.values(values)).join(', ')});`,
};
