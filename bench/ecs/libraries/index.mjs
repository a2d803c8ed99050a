import { bare, bitecs, piecs } from './by-id.mjs';
import { koota, miniplex } from './by-value.mjs';
import { classes } from './classes.mjs';
import { packed, spawner } from './packed.mjs';

export const LIBRARIES = {
  'Keel classes': classes('keel-ecs'),
  'Keel packed': packed,
  'Keel spawner': spawner,

  esengine: { ...classes('@esengine/ecs-framework'), runs: (game) => game.count <= 65_535 },
  bitecs,
  miniplex,
  koota,
  piecs,
  'bare arrays': bare,
};
