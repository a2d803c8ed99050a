/** Class components and `process(entities)`. Keel and esengine get the same source, apart from the import. */
import { lines, translate } from '../program.mjs';

const argumentsOf = (values) => Object.values(values).join(', ');

export const classes = (from) => ({
  head: () => `
import { Component, Core, ECSComponent, ECSSystem, EntitySystem, Matcher, Scene, Time } from '${from}';
`,

  component: (type, fields) => `
class ${type} extends Component {
  constructor(${fields}) { super(); ${lines(fields, (field) => `this.${field} = ${field};`)} }
}
ECSComponent('${type}')(${type});`,

  // A scene of esengine knows only the component types that were declared before it.
  afterComponents: 'Core.create({ debug: false });\nconst scene = new Scene();\nCore.setScene(scene);',

  system: ({ name, over, code, change, changes }) => `
class ${name} extends EntitySystem {
  constructor() { super(Matcher.all(${over})); }
  process(entities) {
    const dt = Time.deltaTime;
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      ${changes ? change : lines(over, (type) => `const the${type} = entity.getComponent(${type});`)}
      ${translate(code, (type, field) => `the${type}.${field}`)}
    }
  }
}
ECSSystem('${name}')(${name});
scene.addSystem(new ${name}());`,

  make: (parts) => `const entity = scene.createEntity('Thing');
    ${lines(parts, ([type, values]) => `entity.addComponent(new ${type}(${argumentsOf(values)}));`)}`,
  destroy: (entity) => `${entity}.destroy();`,
  add: (entity, type, values) => `${entity}.addComponent(new ${type}(${argumentsOf(values)}));`,
  remove: (entity, type) => `${entity}.removeComponentByType(${type});`,
  has: (entity, type) => `${entity}.hasComponent(${type})`,
  read: (entity, type, field) => `${entity}.getComponent(${type}).${field}`,
  update: () => 'Core.update(DT);',
});
