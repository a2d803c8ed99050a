import { createServiceToken, ServiceKey } from '../services/service-key';
import type { NetworkService } from './client/network-service';

/** Finds the plugin's connection. */
export const NetworkServiceToken = createServiceToken<NetworkService>('NetworkService');

/** @internal Registered in the world of a server's room. */
export const ServerKey = ServiceKey<true>('Server');
