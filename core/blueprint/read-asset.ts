/** Reads a graph file as far as its shape. What it says is checked afterwards. */
import { show } from '../base/check';
import { decodeText } from '../base/text-codec';
import { parseJson } from '../formats/json';
import { checkInput, describeForeign, type FileData } from '../formats/read-input';
import type { BlueprintAsset } from './types';
import { copyData, isPlain } from './values';

const MAX_MEBIBYTES = 4;
const MAX_GAPS = 8_000_000;
/** V8 grows such an array by half, and changes to a table for a key this far past its end or for a long, thin one. */
const [WIDEST_GAP, LONGEST_THIN] = [1024, 5000];
const LISTS = {
  nodes: { most: 5000, texts: ['id', 'type'] },
  connections: { most: 20_000, texts: ['fromNodeId', 'fromPin', 'toNodeId', 'toPin'] },
  variables: { most: 1000, texts: ['name'] },
};

function parse(data: FileData): unknown {
  const text = decodeText(checkInput(data, MAX_MEBIBYTES));
  if (text === null) throw new Error('it is neither UTF-8 nor UTF-16');
  if (!/^\s*{/.test(text)) throw new Error(`it is not JSON: ${describeForeign(text)}`);
  return parseJson(text);
}

/** An engine stores `{ "1000": x }` as an array with a thousand gaps, so a copy can be far larger than its file. */
function checkGaps(asset: object): void {
  const seen = new Set<object>([asset]);
  let gaps = 0;
  seen.forEach((value) => {
    const isArray = Array.isArray(value);
    const keys = Object.keys(value);
    let highest = 0;
    for (const key of keys) {
      const part = (value as Record<string, unknown>)[key];
      if (Array.isArray(part) || isPlain(part)) seen.add(part);
      if (!isArray && Number(key) - 1.5 * highest < WIDEST_GAP) highest = Math.max(highest, Number(key));
    }
    gaps += Math.max(0, Math.min(highest, LONGEST_THIN) - keys.length);
    if (gaps > MAX_GAPS)
      throw new Error(
        `the numeric keys of its objects skip more than the limit of ${MAX_GAPS} numbers; use arrays`,
      );
  });
}

/** @internal Returns a frozen copy without the items that `report` was told of. It throws if the whole is unusable. */
export function readAsset(source: FileData | object, report: (message: string) => void): BlueprintAsset {
  const file = isPlain(source) ? source : (parse(source as FileData) as Record<string, unknown>);
  if (file.type !== 'blueprint') throw new Error(`its type is ${show(file.type)}, not "blueprint"`);
  if (file.version !== 1) throw new Error(`it has version ${show(file.version)}, and this Keel reads only 1`);
  const name = (file.metadata as BlueprintAsset['metadata'] | undefined)?.name;
  const asset: Record<string, unknown> = {
    version: 1,
    type: 'blueprint',
    metadata: { name: typeof name === 'string' ? name : 'unnamed' },
  };
  for (const [key, { most, texts }] of Object.entries(LISTS)) {
    const items = file[key];
    if (!Array.isArray(items)) throw new Error(`its ${key} must be an array, but are ${show(items)}`);
    if (items.length > most) throw new Error(`it has ${items.length} ${key}, and the limit is ${most}`);
    asset[key] = items.filter((item: Record<string, unknown> | null, i) => {
      const missing = texts.filter((field) => typeof item?.[field] !== 'string');
      if (missing.length > 0) report(`${key}[${i}] needs a string as its ${missing.join(' and ')}`);
      return missing.length === 0;
    });
  }
  asset.nodes = (asset.nodes as { data?: unknown }[]).map((node) => ({ ...node, data: node.data ?? {} }));
  checkGaps(asset);
  return copyData(asset, true) as unknown as BlueprintAsset;
}
