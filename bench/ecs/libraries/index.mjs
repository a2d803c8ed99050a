import { bare, bitecs, piecs } from './by-id.mjs';
import { koota, miniplex } from './by-value.mjs';
import { classes } from './classes.mjs';
import { packed } from './packed.mjs';

export const LIBRARIES = {
  'Keel classes': classes('keel-ecs'),
  'Keel packed': packed,
  // Changing 100,000 entities takes it seconds a frame.
  esengine: { ...classes('@esengine/ecs-framework'), runs: (game) => game.count < 100_000 || !game.frame },
  bitecs,
  miniplex,
  koota,
  piecs,
  'bare arrays': bare,
};
