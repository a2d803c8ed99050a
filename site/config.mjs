// The settings of VitePress. The sidebar is the README's own list of pages.
import { readFileSync } from 'node:fs';

const manual = readFileSync(new URL('../README.md', import.meta.url), 'utf8').split('\n## Manual\n')[1];
const sidebar = Array.from(manual.matchAll(/^\| (\w[^|]*?) +\| (\[.*)\|$/gm), ([, text, links]) => ({
  text,
  items: Array.from(links.matchAll(/\[([^\]]+)\]\(([^)]+)\)/g), ([, title, link]) => ({
    text: title.replaceAll('`', ''),
    link: `/${link}`,
  })),
}));

/** As GitHub makes them, so that one link serves in both places. */
const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export default {
  title: 'Keel',
  description: 'One 2D game for Cocos Creator, LayaAir and Node',
  base: process.env.KEEL_SITE_BASE ?? '/',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  // Those are checked with all the others, in the built site.
  ignoreDeadLinks: [/^\/files\//],
  // The index of the search is one chunk, and is loaded only when it is used.
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  markdown: { anchor: { slugify } },
  transformHtml: (html, path) =>
    path.includes('zh-CN') ? html.replace('lang="en-US"', 'lang="zh-CN"') : html,
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial' },
      { text: 'Play', link: '/play' },
      { text: 'API', link: '/api/index.html', target: '_self' },
      { text: '中文', link: '/zh-CN' },
    ],
    sidebar,
    outline: [2, 3],
    search: {
      provider: 'local',
      // Chinese has no spaces between its words, so each character counts as one.
      options: {
        miniSearch: { options: { tokenize: (text) => text.match(/\p{sc=Han}|[\p{sc=Latin}\d]+/gu) ?? [] } },
      },
    },
  },
};
