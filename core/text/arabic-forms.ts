/** Joins Arabic letters for a font file, which has no rules of its own, through Unicode's presentation forms. */
import { charactersOf } from './graphemes';

/** From a first code point on: each letter, and how many of the isolated, final, initial and medial forms it has. */
const BLOCKS: [number, string][] = [
  [
    0xfb50,
    '\u06712\u067b4\u067e4\u06804\u067a4\u067f4\u06794\u06a44\u06a64\u06844\u06834\u06864\u06874\u068d2\u068c2\u068e2\u06882\u06982\u06912\u06a94\u06af4\u06b34\u06b14\u06ba2\u06bb4\u06c02\u06c14\u06be4\u06d22\u06d32',
  ],
  [0xfbd3, '\u06ad4\u06c72\u06c62\u06c82'],
  [0xfbde, '\u06cb2\u06c52\u06c92\u06d04'],
  [0xfbfc, '\u06cc4'],
  [
    0xfe80,
    '\u06211\u06222\u06232\u06242\u06252\u06264\u06272\u06284\u06292\u062a4\u062b4\u062c4\u062d4\u062e4\u062f2\u06302\u06312\u06322\u06334\u06344\u06354\u06364\u06374\u06384\u06394\u063a4\u06414\u06424\u06434\u06444\u06454\u06464\u06474\u06482\u06492\u064a4',
  ],
];
const LAM = '\u0644';
/** The alefs that merge with a lam before them, in the order of their ligatures. */
const ALEFS = '\u0622\u0623\u0625\u0627';
const LIGATURES = 0xfef5;
const TATWEEL = '\u0640';

interface Forms {
  readonly first: number;
  readonly count: number;
}

let table: Map<string, Forms> | undefined;

function formsOf(letter: string): Forms | undefined {
  if (!table) {
    table = new Map();
    for (const [start, letters] of BLOCKS) {
      for (let i = 0, first = start; i < letters.length; i += 2) {
        const count = Number(letters[i + 1]);
        table.set(letters[i], { first, count });
        first += count;
      }
    }
  }
  return table.get(letter);
}

function hasForms(character: string | undefined, count: number): boolean {
  return !!character && (character[0] === TATWEEL || (formsOf(character[0])?.count ?? 0) >= count);
}

/** @internal The characters of a word in reading order, each in its joined form if the font `has` that. */
export function joinArabic(word: string, has: (character: string) => boolean): string[] {
  const characters = charactersOf(word);
  const joinsNext = (i: number): boolean =>
    hasForms(characters[i], 4) && hasForms(characters[i + 1], 2) && !characters[i].includes('\u200c');
  const joined: string[] = [];
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i];
    const final = joinsNext(i - 1) ? 1 : 0;
    const alef = character[0] === LAM && joinsNext(i) ? ALEFS.indexOf(characters[i + 1][0]) : -1;
    const ligature = String.fromCharCode(LIGATURES + alef * 2 + final);
    if (alef >= 0 && has(ligature)) {
      joined.push(ligature + character.slice(1) + characters[++i].slice(1));
      continue;
    }
    const forms = formsOf(character[0]);
    // A zero-width joiner asks for the form that leads on, with nothing after it.
    const leads = joinsNext(i) || (forms?.count === 4 && character.endsWith('\u200d'));
    const form = forms && String.fromCharCode(forms.first + final + (leads ? 2 : 0));
    joined.push(form && has(form) ? form + character.slice(1) : character);
  }
  return joined;
}
