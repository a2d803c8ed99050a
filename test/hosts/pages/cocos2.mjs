import { createCocosHost } from 'keel-ecs/cocos2';
import GameManager from '../../../samples/cocos2/GameManager';
import { rig } from './cocos2-rig.mjs';
import { publish } from './common.mjs';

publish(Object.assign(rig, { GameManager, hostOn: (script) => createCocosHost(script.node) }));
