import { type ContractCase, contractCase, type Stage } from './stage';

/** How long a platform may take to show an effect, in milliseconds. */
const PATIENCE = 10_000;

/** @internal A case for abilities that a rig need not have. */
export function rigCase(
  name: string,
  needs: NonNullable<ContractCase['needs']>,
  body: (stage: Stage) => Promise<void>,
): ContractCase {
  const whole = contractCase(name, body);
  return {
    ...whole,
    needs,
    run: (rig) => (needs.every((each) => rig[each]) ? whole.run(rig) : Promise.resolve()),
  };
}

/** @internal Repeats a check until it passes, with `wait` in between. In the end it rejects as the check does. */
export async function eventually(wait: () => Promise<unknown>, check: () => unknown): Promise<void> {
  for (const end = Date.now() + PATIENCE; ; await wait()) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
