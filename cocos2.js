// The bundler of Creator 2.4 ignores the exports map, and finds 'keel-ecs/cocos2' here.
module.exports = require('./dist/cjs/cocos2.js');
