import { collisionCases } from './contract/collision-cases';
import { crowdCases } from './contract/crowd-cases';
import { feelCases } from './contract/feel-cases';
import { inputCases } from './contract/input-cases';
import { particleCases } from './contract/particle-cases';
import { platformCases } from './contract/platform-cases';
import { soundCases } from './contract/sound-cases';
import { spriteCases } from './contract/sprite-cases';
import type { ContractCase } from './contract/stage';
import { textCases } from './contract/text-cases';
import { uiCases } from './contract/ui-cases';

export type { ContractCase, ContractRig } from './contract/stage';
export {
  advanceFrames,
  createMockEntity,
  createMockScene,
  createTestEngine,
  type TestEngine,
} from './helpers';
export { MockHost, type MockNode, type MockView } from './mock-host';
export type { MockVoice } from './mock-voice';

/** What every host must do, as cases for any test runner. Run them all on an adapter of your own. */
export const hostContract: readonly ContractCase[] = [
  ...spriteCases,
  ...textCases,
  ...particleCases,
  ...inputCases,
  ...platformCases,
  ...soundCases,
  ...uiCases,
  ...feelCases,
  ...crowdCases,
  ...collisionCases,
];
