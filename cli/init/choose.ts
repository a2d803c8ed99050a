import { createInterface } from 'node:readline/promises';
import { checkChoice } from '../../core/base/check';
import { detect, type Platform, PLATFORMS } from './detect';

export const NAMES: Record<Platform, string> = {
  cocos: 'Cocos Creator 3',
  cocos2: 'Cocos Creator 2',
  laya: 'LayaAir 3',
  nodejs: 'Node',
};

/** The answer in lower case. */
export async function ask(question: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  try {
    return (await terminal.question(question)).trim().toLowerCase();
  } finally {
    terminal.close();
  }
}

function describe(platform: Platform, found: Platform[]): string {
  if (platform === 'nodejs') return 'A room server on Node, which needs no editor';
  return `A ${NAMES[platform]} game${found.includes(platform) ? '' : ' (make the project in the editor first)'}`;
}

async function offer(found: Platform[], canAsk: boolean): Promise<Platform> {
  const list = (lead: (platform: Platform, index: number) => string): string =>
    PLATFORMS.map((platform, i) => `  ${lead(platform, i)}  ${describe(platform, found)}`).join('\n');
  if (!canAsk)
    throw new Error(
      `Cannot tell what kind of project this is. Pass --platform with one of ${PLATFORMS.join(', ')}:\n` +
        list((platform) => `keel-ecs init --platform ${platform.padEnd(6)}`),
    );
  console.log(`What kind of project is this?\n${list((platform, i) => `${i + 1}. ${platform.padEnd(6)}`)}`);
  for (;;) {
    const answer = await ask(`Type a number from 1 to ${PLATFORMS.length}, or a name: `);
    const chosen = PLATFORMS.find((platform, i) => answer === platform || answer === `${i + 1}`);
    if (chosen) return chosen;
  }
}

/** Which project to set up, and as what. `exists` is false if the folder is not yet a project of that kind. */
export async function choose(
  given: string | undefined,
  canAsk: boolean,
): Promise<{ root: string; platform: Platform; exists: boolean }> {
  const { root, platforms } = detect(process.cwd());
  const chosen = given ?? (platforms.length === 1 ? platforms[0] : await offer(platforms, canAsk));
  const platform = checkChoice('The platform', chosen as Platform, PLATFORMS);
  const exists = platforms.includes(platform);
  // A project of another kind is being added here, such as a server inside a game.
  return { root: exists ? root : process.cwd(), platform, exists };
}
