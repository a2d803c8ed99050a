import { builtinResMgr, gfx, isValid, Material, RenderTexture, Texture2D } from 'cc';
import type { BlendMode } from '../../core/render/host';

const materials = new Map<string, Material>();

/** These formats have no alpha, so the editor stores it in the lower half of the picture. */
function hasAlphaApart(image: Texture2D): boolean {
  const { RGBA_ETC1, RGB_A_PVRTC_2BPPV1, RGB_A_PVRTC_4BPPV1 } = Texture2D.PixelFormat;
  const format = image.getPixelFormat();
  return format === RGBA_ETC1 || format === RGB_A_PVRTC_2BPPV1 || format === RGB_A_PVRTC_4BPPV1;
}

/**
 * @internal The sprite material for an image and a blend mode. With `local`, vertices are in the node's space, not
 * the world's. Sprites batch only if they share a material, so these few are made once and kept.
 */
export function materialFor(image: Texture2D, blend: BlendMode, local: boolean): Material {
  const [apart, rendered] = [hasAlphaApart(image), image instanceof RenderTexture];
  const key = `${blend} ${local} ${apart} ${rendered}`;
  let material = materials.get(key);
  if (!isValid(material) || !isValid(material!.effectAsset)) {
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
      defines: {
        USE_TEXTURE: true,
        USE_LOCAL: local,
        CC_USE_EMBEDDED_ALPHA: apart,
        SAMPLE_FROM_RT: rendered,
      },
      states: { blendState: { targets: [target] } },
    });
    materials.set(key, material);
  }
  return material!;
}
