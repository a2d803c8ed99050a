/** The libraries that take a component's values as an object. */
import { fieldsUsed, lines, translate } from '../program.mjs';

const literal = (values) => `{ ${Object.entries(values).map(([field, value]) => `${field}: ${value}`)} }`;
const update = (systems) => lines(systems, ({ name }) => `${name}();`);

export const miniplex = {
  head: () => `import { World } from 'miniplex';\nconst world = new World();`,
  component: () => '',
  system: ({ name, over, code, change, changes }) => `
const matching${name} = world.with(${over.map((type) => `'${type}'`)}).connect();
function ${name}() {
  const dt = DT, { entities } = matching${name};
  for (${changes ? 'let i = entities.length - 1; i >= 0; i--' : 'let i = 0; i < entities.length; i++'}) {
    const entity = entities[i];
    ${changes ? change : `const { ${over} } = entity; ${code}`}
  }
}`,
  make: (parts) =>
    `const entity = world.add({ ${parts.map(([type, values]) => `${type}: ${literal(values)}`)} });`,
  destroy: (entity) => `world.remove(${entity});`,
  add: (entity, type, values) => `world.addComponent(${entity}, '${type}', ${literal(values)});`,
  remove: (entity, type) => `world.removeComponent(${entity}, '${type}');`,
  has: (entity, type) => `${entity}.${type} !== undefined`,
  read: (entity, type, field) => `${entity}.${type}.${field}`,
  update,
};

export const koota = {
  head: () => `import { createQuery, createWorld, trait } from 'koota';\nconst world = createWorld();`,
  component: (type, fields) => `const ${type} = trait({ ${fields.map((field) => `${field}: 0`)} });`,
  system: ({ name, over, code, change, changes }) => `
const matching${name} = createQuery(${over});
function step${name}(stores, entities) {
  const dt = DT;
  ${lines(fieldsUsed(code), ([type, field]) => `const ${field}${type} = stores[${over.indexOf(type)}].${field};`)}
  for (let i = 0; i < entities.length; i++) {
    ${changes ? `const entity = entities[i]; ${change}` : 'const id = entities[i].id();'}
    ${translate(code, (type, field) => `${field}${type}[id]`)}
  }
}
function ${name}() { world.query(matching${name}).useStores(step${name}); }`,
  make: (parts) =>
    `const entity = world.spawn(${parts.map(([type, values]) => `${type}(${literal(values)})`)});`,
  destroy: (entity) => `${entity}.destroy();`,
  add: (entity, type, values) => `${entity}.add(${type}(${literal(values)}));`,
  remove: (entity, type) => `${entity}.remove(${type});`,
  has: (entity, type) => `${entity}.has(${type})`,
  read: (entity, type, field) => `${entity}.get(${type}).${field}`,
  update,
};
