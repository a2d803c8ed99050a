import { createCocosHost } from 'keel-ecs/cocos';
import { GameManager } from '../../../samples/cocos/GameManager';
import { rig } from './cocos-rig.mjs';
import { publish } from './common.mjs';

publish(Object.assign(rig, { GameManager, hostOn: (script) => createCocosHost(script.node) }));
