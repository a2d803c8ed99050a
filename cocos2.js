// Creator 2.4 ignores the exports map, and finds 'keel-ecs/cocos2' here.
module.exports = require('./dist/es5/cocos2.js');
