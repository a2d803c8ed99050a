// Creator 2.4 ignores the exports map, and finds 'keel-ecs/network' here.
module.exports = require('./dist/es5/network.js');
