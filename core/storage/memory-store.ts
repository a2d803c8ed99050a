import type { HostStore } from '../render/host';

/** @internal A store that ends with the process. */
export function memoryStore(): HostStore {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key),
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}
