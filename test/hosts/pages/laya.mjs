import { createLayaHost } from 'keel-ecs/laya';
import { GameManager } from '../../../samples/laya/GameManager';
import { publish } from './common.mjs';
import { rig } from './laya-rig.mjs';

publish(Object.assign(rig, { GameManager, hostOn: (script) => createLayaHost(script.owner) }));
