import { show } from '../base/check';
import type { Logger } from '../base/logger';
import { intendedName } from '../base/spelling';
import { codeOfKey } from './key-codes';

/** The codes that have no legacy number, but for those too unusual to be taken for a slip. */
const OTHER_CODES =
  'Pointer ShiftRight ControlRight AltRight MetaLeft MetaRight NumpadEnter NumpadEqual NumpadComma NumLock ' +
  'ScrollLock PrintScreen ContextMenu Help Convert Copy Cut Paste Undo Again Find Open Select Props Power Sleep ' +
  'WakeUp Eject Abort Resume Suspend Turbo Super Hyper Fn';

/** Rare keys whose names are also likely names of actions, so that they make poor guesses. */
const WORDS =
  /^(Help|Convert|Copy|Cut|Paste|Undo|Again|Find|Open|Select|Props|Power|Sleep|Eject|Abort|Resume|Suspend|Turbo|Super|Hyper)$/;

/** @internal Warns, once for each, of names that the game asks about and that look like slips. */
export class ActionSpelling {
  private readonly codes = OTHER_CODES.split(' ');
  private readonly warned = new Set<string>();
  /** How many actions there were when a name was last checked. A new action may be the one that was meant. */
  private readonly checked = new Map<string, number>();

  constructor(
    private readonly actions: ReadonlyMap<string, unknown>,
    private readonly logger: Logger,
  ) {
    for (let keyCode = 0; keyCode < 256; keyCode++) {
      const code = codeOfKey(keyCode);
      if (code !== null) this.codes.push(code);
    }
  }

  /** Takes a name that is neither an action nor a code that has been mapped or reported. */
  check(name: string): void {
    const { actions, checked, codes, warned } = this;
    if (checked.get(name) === actions.size) return;
    checked.set(name, actions.size);
    if (typeof name !== 'string' || warned.has(name) || codes.indexOf(name) >= 0) return;
    const meant = intendedName(
      name,
      Array.from(actions.keys()).concat(codes.filter((code) => !WORDS.test(code))),
    );
    if (meant === null) return;
    warned.add(name);
    this.logger.warn(`There is no action or key called ${show(name)}. Did you mean ${show(meant)}?`);
  }
}
