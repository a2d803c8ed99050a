/** The starter's scene for LayaAir 3. */
import { posix } from 'node:path';
import { layaIdFor } from '../project/ids';
import type { SceneParts } from './starter-scene';

export function layaScene({ path, design, manager, moon }: SceneParts): string {
  const script = (of: SceneParts['manager']): object => ({
    _$type: of.uuid,
    scriptPath: posix.relative(posix.dirname(path), of.path),
  });
  const child = moon && {
    ...{ _$id: layaIdFor(moon.name), _$type: 'Text', name: moon.name },
    ...{
      x: moon.centre.x + moon.fields.radius,
      y: moon.centre.y,
      width: 100,
      height: 50,
      anchorX: 0.5,
      anchorY: 0.5,
    },
    ...{ text: moon.name, fontSize: 32, color: '#ffffff', align: 'center', valign: 'middle', leading: 2 },
    _$comp: [{ ...script(moon), ...moon.fields, centre: { _$type: 'Vector2', ...moon.centre } }],
  };
  const scene = {
    ...{ _$ver: 1, _$id: layaIdFor('Scene2D'), _$type: 'Scene', left: 0, right: 0, top: 0, bottom: 0 },
    ...{ name: 'Scene2D', ...design, _$comp: [script(manager)], _$child: child ? [child] : undefined },
  };
  return JSON.stringify(scene, null, 2);
}
