export { type BitmapChar, type BitmapFontData, type BitmapKerning, parseBitmapFont } from './bitmap-font';
export { type ParticlePlistOptions, parseParticlePlist } from './particle-plist';
export type { FileData } from './read-input';
