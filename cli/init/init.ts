import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { checkChoice } from '../../core/base/check';
import { ownSource, specifierFor } from '../own-package';
import { applyPlan } from './apply';
import { detect, packageManagerOf, type Platform, PLATFORMS } from './detect';
import { makePlan, SCRIPT_FOLDERS } from './plan';

export interface InitOptions {
  platform?: string;
  package?: string;
  yes?: boolean;
  force?: boolean;
  'dry-run'?: boolean;
  'no-install'?: boolean;
}

const NAMES = { cocos: 'Cocos Creator 3', cocos2: 'Cocos Creator 2', laya: 'LayaAir 3', nodejs: 'Node' };

async function ask(question: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  try {
    return (await terminal.question(question)).trim().toLowerCase();
  } finally {
    terminal.close();
  }
}

async function choose(options: InitOptions, canAsk: boolean): Promise<{ root: string; platform: Platform }> {
  const { root, platforms } = detect(process.cwd());
  let chosen = options.platform ?? (platforms.length === 1 ? platforms[0] : undefined);
  if (chosen === undefined && !canAsk)
    throw new Error(
      `Cannot tell what kind of project this is. Pass --platform with one of ${PLATFORMS.join(', ')}.`,
    );
  chosen ??= await ask(`What kind of project is this (${PLATFORMS.join(', ')})? `);
  const platform = checkChoice('The platform', chosen as Platform, PLATFORMS);
  // A project of another kind is being added here, such as a server inside a game.
  return { root: platforms.includes(platform) ? root : process.cwd(), platform };
}

function lastStep(platform: Platform, manager: string): string {
  const script = `${SCRIPT_FOLDERS[platform]}/ECSManager.ts`;
  if (platform === 'nodejs') return `Start the server with "${manager} run dev".`;
  return `In the editor, attach ${script} to ${platform === 'laya' ? "the scene's Scene2D" : 'a node under the Canvas'}, and press play.`;
}

export async function init(options: InitOptions): Promise<void> {
  const canAsk = !options.yes && !!process.stdin.isTTY && !!process.stdout.isTTY;
  const { root, platform } = await choose(options, canAsk);
  const source = options.package ? specifierFor(root, process.cwd(), options.package) : ownSource(root);
  const plan = makePlan(root, platform, { source, chosen: !!options.package, force: !!options.force });
  const manager = packageManagerOf(root);
  const needsInstall = plan.writes.has('package.json') || !existsSync(join(root, 'node_modules/keel-ecs'));
  const installs = needsInstall && !options['no-install'];

  console.log(`A ${NAMES[platform]} project in ${root}`);
  for (const path of plan.writes.keys())
    console.log(`  ${existsSync(join(root, path)) ? 'change' : 'create'} ${path}`);
  for (const what of plan.kept) console.log(`  keep   ${what}`);
  if (installs) console.log(`  run    ${manager} install`);
  if (plan.kept.length > 0)
    console.log("What is kept differs from Keel's version. --force replaces files and scripts.");
  if (options['dry-run']) return console.log('This was a dry run, and nothing was changed.');
  if (plan.writes.size === 0 && !installs) console.log('There is nothing to change.');
  else if (canAsk && !/^(y|yes|)$/.test(await ask('Go ahead? [Y/n] ')))
    return console.log('Nothing was changed.');
  applyPlan(root, plan, installs ? manager : null);
  console.log(
    `\n${needsInstall && !installs ? `Run "${manager} install". ` : ''}${lastStep(platform, manager)}`,
  );
}
