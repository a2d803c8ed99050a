// Copies the pages to where VitePress reads them. The files and folders that they link to become pages too.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, posix } from 'node:path';

const HOMES = { 'README.md': 'index.md', 'README.zh-CN.md': 'zh-CN.md' };
const IS_TEXT = /\.(ts|js|mjs|json|html)$/;
const LONGEST = 40_000;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function listing(path) {
  const text = readFileSync(path, 'utf8');
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${extname(path).slice(1).replace('mjs', 'js')}\n${text.trimEnd()}\n${fence}\n`;
}

/** Gives the address on the site of something in the repository that is no page. */
function publish(root, stage, target) {
  const path = join(root, target);
  const stats = statSync(path);
  const isShown = (file) => IS_TEXT.test(file) && statSync(file).size < LONGEST;
  if (stats.isFile() && !isShown(path)) {
    cpSync(path, join(stage, 'public/files', target));
    return `/files/${target}`;
  }
  const parts = stats.isFile()
    ? [listing(path)]
    : readdirSync(path, { recursive: true })
        .filter((file) => !/\.test(-kit)?\.ts$/.test(file) && isShown(join(path, file)))
        .sort()
        .map((file) => `## \`${file}\`\n\n${listing(join(path, file))}`);
  write(
    join(stage, 'source', `${target}.md`),
    `---\nsearch: false\n---\n\n# \`${target}\`\n\n${parts.join('\n')}`,
  );
  return `/source/${target}.md`;
}

export function stagePages(root, stage) {
  const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  cpSync(join(root, 'docs/images'), join(stage, 'docs/images'), { recursive: true });
  for (const page of [...Object.keys(HOMES), ...docs.map((name) => `docs/${name}`)]) {
    const text = readFileSync(join(root, page), 'utf8').replace(
      /\]\((?!https?:|#)([^)#\s]+)(#[^)]*)?\)/g,
      (whole, link, anchor = '') => {
        const target = posix.join(posix.dirname(page), link);
        if (target.startsWith('docs/')) return whole;
        return `](${HOMES[target] ? `/${HOMES[target]}${anchor}` : publish(root, stage, target)})`;
      },
    );
    write(join(stage, HOMES[page] ?? page), text);
  }
}
