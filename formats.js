// Creator 2.4 ignores the exports map, and finds 'keel-ecs/formats' here.
module.exports = require('./dist/es5/formats.js');
