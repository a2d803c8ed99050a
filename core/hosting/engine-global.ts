/**
 * The class `Name` of the global namespace `Space`, as the user's own engine typings declare it, or `Fallback`
 * where there are none. Published types can thus be the engine's without declaring anything that would clash.
 */
export type GlobalClass<Space extends string, Name extends string, Fallback> = typeof globalThis extends {
  [S in Space]: { [N in Name]: infer Found };
}
  ? Found
  : Fallback;

/** Stands in for an engine's script class where the engine is absent, so that importing an adapter is harmless. */
export function absentScript(complain: () => unknown): unknown {
  return class {
    constructor() {
      complain();
    }
  };
}
