import { show } from '../base/check';
import { setOwn } from '../base/collections';
import type { Component } from '../ecs/component';
import { gameWatch } from '../hosting/host-driver';
import { ServiceKey } from '../services/service-key';
import { builtInKind } from './built-in-kinds';
import { type Kind, kindOf } from './field';
import type { EngineNodes } from './live-editor';
import { PlacedNodes } from './placed-nodes';

const PlacedKey = ServiceKey<PlacedNodes<object>>('PlacedNodes');

/** Says which component a script stands for. `keel-ecs generate` writes the scripts that use it. */
export function authors(component: (new (...args: never[]) => Component) | string): (script: object) => void {
  return (script) => {
    const nodes = (script as { $nodes?: EngineNodes<object> }).$nodes;
    if (!nodes) throw new TypeError('@authors goes on a class that extends AuthoringScript.');
    if (typeof component !== 'function' && !builtInKind(component))
      throw new TypeError(`@authors cannot stand for ${show(component)}. Run "keel-ecs generate" again.`);
    // An editor loads scripts too, and there no component is made.
    const kind = (): Kind => (typeof component === 'string' ? builtInKind(component)! : kindOf(component));
    setOwn(script, '$kind', kind, false);
    gameWatch.started = (game) => {
      const { services } = game.engine;
      const placed = new PlacedNodes(nodes, game);
      if (services.has(PlacedKey)) services.unregister(PlacedKey);
      services.register(PlacedKey, placed);
      gameWatch.woke = (node) => placed.notice(node);
    };
  };
}
