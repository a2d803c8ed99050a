// Creator 2.4 ignores the exports map, and finds 'keel-ecs/blueprint' here.
module.exports = require('./dist/es5/blueprint.js');
