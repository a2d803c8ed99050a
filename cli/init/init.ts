import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ownSource, specifierFor } from '../own-package';
import { designOf, projectAt, USUAL_DESIGN } from '../project/project';
import { applyPlan } from './apply';
import { ask, choose, NAMES } from './choose';
import { packageManagerOf, type Platform } from './detect';
import { makePlan, type Plan } from './plan';
import { addScene } from './starter-scene';

export interface InitOptions {
  platform?: string;
  package?: string;
  yes?: boolean;
  force?: boolean;
  'dry-run'?: boolean;
  'no-install'?: boolean;
}

function lastStep(platform: Platform, { entry, devScript, clientScript }: Plan, manager: string): string {
  if (platform === 'nodejs')
    return `Start the server with "${manager} run ${devScript}". Beside it, "${manager} run ${clientScript}" serves a page that shows the game.`;
  return `In the editor, attach ${entry} to ${platform === 'laya' ? "the scene's Scene2D" : 'a node under the Canvas'}, and press play.`;
}

export async function init(options: InitOptions): Promise<void> {
  const canAsk = !options.yes && !!process.stdin.isTTY && !!process.stdout.isTTY;
  const { root, platform, exists } = await choose(options.platform, canAsk);
  const source = options.package ? specifierFor(root, process.cwd(), options.package) : ownSource(root);
  const project = platform === 'cocos' || platform === 'laya' ? projectAt(root, platform) : null;
  const design = project && (designOf(project) ?? USUAL_DESIGN[project.platform]);
  const plan = makePlan(root, platform, {
    source,
    chosen: !!options.package,
    force: !!options.force,
    design,
  });
  const scene = project && (await addScene(project, plan, design!));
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
  for (const warning of plan.warnings) console.log(warning);
  if (!exists && platform !== 'nodejs')
    console.log(
      `The editor has made no project here. If it cannot open this folder, make a ${NAMES[platform]} project and run init in that.`,
    );
  if (options['dry-run']) return console.log('This was a dry run, and nothing was changed.');
  if (plan.writes.size === 0 && !installs) console.log('There is nothing to change.');
  else if (canAsk && !/^(y|yes|)$/.test(await ask('Go ahead? [Y/n] ')))
    return console.log('Nothing was changed.');
  applyPlan(root, plan, installs ? manager : null);
  console.log(
    `\n${needsInstall && !installs ? `Run "${manager} install". ` : ''}${scene ? `In the editor, open ${scene} and press play.` : lastStep(platform, plan, manager)}`,
  );
}
