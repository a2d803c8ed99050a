import type { ServiceContainer } from './service-container';
import type { ServiceId } from './service-key';

/** Remembers what a container resolved, until a registration changes the answer. It backs `use`. */
export class ServiceCache {
  private readonly found = new Map<ServiceId, unknown>();
  private version = -1;

  constructor(private readonly container: ServiceContainer) {}

  use<T>(id: ServiceId<T>): T {
    const { container, found } = this;
    if (this.version !== container.version) {
      this.version = container.version;
      found.clear();
    }
    let service = found.get(id) as T | undefined;
    if (service === undefined) {
      service = container.resolve(id);
      if (container.isShared(id)) found.set(id, service);
    }
    return service;
  }
}
