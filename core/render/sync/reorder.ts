import { grown } from '../../base/collections';
import type { HostLayer } from '../host';
import type { Placement } from './slots';

let tails = new Int32Array(0);
let previous = new Int32Array(0);

/**
 * @internal Brings a host layer into the order of `wanted` with the fewest moves, since each move costs an engine
 * a pass over the siblings. The longest run that is already in order stays, and the rest move around it.
 */
export function reorder(layer: HostLayer, wanted: readonly Placement[], count: number): void {
  if (tails.length < count) {
    tails = grown(tails, count);
    previous = grown(previous, count);
  }
  let length = 0;
  for (let i = 0; i < count; i++) {
    const { index } = wanted[i];
    if (index < 0) continue;
    let low = length > 0 && wanted[tails[length - 1]].index < index ? length : 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >> 1;
      if (wanted[tails[middle]].index < index) low = middle + 1;
      else high = middle;
    }
    previous[i] = low > 0 ? tails[low - 1] : -1;
    tails[low] = i;
    if (low === length) length++;
  }
  let staying = length > 0 ? tails[length - 1] : -1;
  for (let i = count - 1; i >= 0; i--) {
    if (i === staying) staying = previous[i];
    else layer.move(wanted[i].view, i + 1 < count ? wanted[i + 1].view : null);
    wanted[i].index = i;
  }
}
