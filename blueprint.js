// The bundler of Creator 2.4 ignores the exports map, and finds 'keel-ecs/blueprint' here.
module.exports = require('./dist/cjs/blueprint.js');
