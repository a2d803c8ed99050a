/** Tells a slip of the fingers from a name that is merely similar. In doubt it says nothing. */

/** The number or last letter that sets `row1` apart from `row2`, and `moveX` from `moveY`. */
const INDEX = /[-_ ]?\d+|[-_ ][A-Za-z]$|([a-z])[A-Z]$/g;

/** How many letters must be added, dropped, changed or swapped with a neighbour to turn `a` into `b`. */
function editsBetween(a: string, b: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let k = 1; k <= b.length; k++) {
      row[k] =
        i === 0
          ? k
          : Math.min(rows[i - 1][k - 1] + Number(a[i - 1] !== b[k - 1]), rows[i - 1][k] + 1, row[k - 1] + 1);
      if (i > 1 && k > 1 && a[i - 1] === b[k - 2] && a[i - 2] === b[k - 1])
        row[k] = Math.min(row[k], rows[i - 2][k - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

function lettersOf(name: string): string {
  return name.split('').sort().join('');
}

/** The edits between two names if one may be a slip for the other, or else infinity. */
function slipBetween(name: string, known: string, strict: boolean): number {
  const a = name.toLowerCase();
  const b = known.toLowerCase();
  if (a === b) return 0;
  const length = Math.max(a.length, b.length);
  const most = length < 8 ? 1 : 2;
  if (Math.abs(a.length - b.length) > most) return Infinity;
  if (name.replace(INDEX, '$1') === known.replace(INDEX, '$1')) return Infinity;
  // Short names (`bg`, `fg`) and rhymes (`walls`, `balls`) are a letter apart on purpose.
  const onlySwaps = strict || length < 4 || a.slice(1) === b.slice(1);
  if (onlySwaps && lettersOf(a) !== lettersOf(b)) return Infinity;
  const edits = editsBetween(a, b);
  return edits <= most ? edits : Infinity;
}

/**
 * The known name that `name` is most likely a slip for, or null. Of equally near ones it is the first.
 * With `strict`, only a difference of case and swapped letters count.
 */
export function intendedName(name: string, known: readonly string[], strict = false): string | null {
  let nearest: string | null = null;
  let least = Infinity;
  for (const candidate of known) {
    const edits = slipBetween(name, candidate, strict);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
