/** The libraries whose entities are numbers, which index typed arrays that the game owns. */
import { fieldsUsed, lines, translate } from '../program.mjs';

const arrays = (fields) => fields.map((field) => `${field}: new Float64Array(MOST + 1)`);
const assign = (entity, type, values) =>
  lines(Object.entries(values), ([field, value]) => `${type}.${field}[${entity}] = ${value};`);
const hoist = (code) =>
  lines(fieldsUsed(code), ([type, field]) => `const ${field}${type} = ${type}.${field};`);
const read = (entity, type, field) => `${type}.${field}[${entity}]`;
const callAll = (systems) => lines(systems, ({ name }) => `${name}();`);

/** A loop that changes its entities goes backwards, since the list may shrink under it. */
const loop = ({ code, change, changes }) => `
  const dt = DT;
  ${hoist(code)}
  for (${changes ? 'let i = entities.length - 1; i >= 0; i--' : 'let i = 0, n = entities.length; i < n; i++'}) {
    const entity = entities[i];
    ${change}${translate(code, (type, field) => `${field}${type}[entity]`)}
  }`;

export const bitecs = {
  head: () => `
import { addComponent, addEntity, createWorld, hasComponent, query, removeComponent, removeEntity } from 'bitecs';
const world = createWorld();`,
  component: (type, fields) => `const ${type} = { ${arrays(fields)} };`,
  system: (system) => `
const terms${system.name} = [${system.over}];
function ${system.name}() { const entities = query(world, terms${system.name}); ${loop(system)} }`,
  make: (parts) =>
    `const entity = addEntity(world); ${lines(parts, ([type, values]) => bitecs.add('entity', type, values))}`,
  destroy: (entity) => `removeEntity(world, ${entity});`,
  add: (entity, type, values) => `addComponent(world, ${entity}, ${type}); ${assign(entity, type, values)}`,
  remove: (entity, type) => `removeComponent(world, ${entity}, ${type});`,
  has: (entity, type) => `hasComponent(world, ${entity}, ${type})`,
  read,
  update: callAll,
};

export const piecs = {
  head: () => `
import { createEntitySystem, World } from 'piecs/dist/index.mjs';
const world = new World();
// Its queries miss a component whose id is the first or the last bit of a 32-bit word, so those ids are left out.
function nextId() { const id = world.createComponentId(); return (id + 1) % 32 < 2 ? nextId() : id; }`,
  component: (type, fields) => `const ${type} = { id: nextId(), ${arrays(fields)} };`,
  system: (system) => `
world.registerSystem(createEntitySystem((entities) => { ${loop(system)} }, (q) => q.every(${system.over})));`,
  kind: (types, index) => `const prefab${index} = world.prefabricate([${types}]);`,
  afterSystems: 'world.initialize();',
  make: (parts, index) =>
    `const entity = world.createEntity(prefab${index}); ${lines(parts, (part) => assign('entity', ...part))}`,
  destroy: (entity) => `world.deleteEntity(${entity});`,
  add: (entity, type, values) => `world.addComponent(${entity}, ${type}.id); ${assign(entity, type, values)}`,
  remove: (entity, type) => `world.removeComponent(${entity}, ${type}.id);`,
  has: (entity, type) => `world.hasComponent(${entity}, ${type}.id)`,
  read,
  update: () => 'world.update();',
};

/** No library, as the limit: each kind has a fixed stretch of the arrays, so nothing can be made or changed. */
export const bare = {
  runs: (game) => !game.frame && game.systems.every(({ code }) => typeof code === 'string'),
  head: (game) => `const next = ${JSON.stringify(stretches(game).map(([start]) => start))}, kindAt = [];
const KINDS = ${JSON.stringify(game.kinds)};`,
  component: (type, fields) =>
    `const ${type} = { ${fields.map((field) => `${field}: new Float64Array(COUNT)`)} };`,
  system({ name, over, code }, game) {
    const merged = [];
    stretches(game).forEach(([start, end], kind) => {
      if (!over.every((type) => game.kinds[kind].includes(type))) return;
      if (merged.at(-1)?.[1] === start) merged.at(-1)[1] = end;
      else merged.push([start, end]);
    });
    const body = translate(code, (type, field) => `${field}${type}[i]`);
    return `function ${name}() { const dt = DT; ${hoist(code)}
      ${lines(merged, ([start, end]) => `for (let i = ${start}; i < ${end}; i++) { ${body} }`)} }`;
  },
  make: (parts, index) =>
    `const entity = next[${index}]++; kindAt[entity] = ${index}; ${lines(parts, (part) => assign('entity', ...part))}`,
  has: (entity, type) => `KINDS[kindAt[${entity}]].includes('${type}')`,
  read,
  update: callAll,
};

/** For each kind, where its entities start and end when they are sorted by kind. */
function stretches({ count, kinds, kindOf }) {
  const sizes = kinds.map(() => 0);
  const kindOfEntity = new Function('i', `return ${kindOf}`);
  for (let i = 0; i < count; i++) sizes[kindOfEntity(i)]++;
  let end = 0;
  return sizes.map((size) => [end, (end += size)]);
}
