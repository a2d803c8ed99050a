import { builtinResMgr, gfx, Material } from 'cc';
import type { BlendMode } from '../../core/render/host';

const materials = new Map<string, Material>();

/**
 * @internal The sprite material for a blend mode. With `local`, vertices are in the node's space, not the world's.
 * Sprites batch only if they share a material, so these few are made once and kept.
 */
export function materialFor(blend: BlendMode, local: boolean): Material {
  const key = `${blend} ${local}`;
  let material = materials.get(key);
  if (!material?.isValid) {
    const { SRC_ALPHA, DST_COLOR, ONE, ONE_MINUS_SRC_ALPHA } = gfx.BlendFactor;
    const target = {
      blend: true,
      blendSrc: blend === 'multiply' ? DST_COLOR : SRC_ALPHA,
      blendDst: blend === 'add' ? ONE : ONE_MINUS_SRC_ALPHA,
      blendDstAlpha: ONE_MINUS_SRC_ALPHA,
    };
    material = new Material();
    material.initialize({
      effectAsset: builtinResMgr.get<Material>('ui-sprite-material').effectAsset,
      defines: { USE_TEXTURE: true, USE_LOCAL: local },
      states: { blendState: { targets: [target] } },
    });
    materials.set(key, material);
  }
  return material;
}
