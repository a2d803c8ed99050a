import type { ContractCase } from './stage';

/** @internal */
export const uiCases: readonly ContractCase[] = [];
