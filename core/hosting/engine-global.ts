/* eslint-disable @typescript-eslint/ban-ts-comment */
/**
 * The engines' classes as the user's own typings declare them. Published types can thus be the engine's without
 * declaring anything that would clash. Where there are no such typings, the names do not resolve and count as `any`.
 */

/** @ts-ignore */
export type LayaScript = typeof Laya.Script;
/** @ts-ignore */
export type LayaSprite = Laya.Sprite;
/** @ts-ignore */
export type Cocos2Component = typeof cc.Component;
/** @ts-ignore */
export type Cocos2Node = cc.Node;

/** `Declared`, or `Fallback` if it did not resolve. */
export type Or<Declared, Fallback> = { type: unknown } extends { type: Declared } ? Fallback : Declared;

/** Stands in for an engine's script class where the engine is absent, so that importing an adapter is harmless. */
export function absentScript(complain: () => unknown): unknown {
  return class {
    constructor() {
      complain();
    }
  };
}
