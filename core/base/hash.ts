/** The FNV-1a hash of a text's UTF-16 units, as 32 bits without a sign. Files hold these, so it may never change. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
