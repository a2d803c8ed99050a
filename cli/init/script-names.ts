import type { Platform } from './detect';
import { sameName, scriptName, scriptsIn, textOf } from './project-files';

/** Finds the scripts of a project that a new one of some name would clash with. */
export type Rivals = (folder: string, name: string, isComponent: boolean) => string[];

/** The names that a script registers with Creator: that given to `ccclass` or `cc.Class`, or else the class's own. */
function classNamesIn(text: string): string[] {
  const patterns = [
    /\bccclass\s*\(\s*['"`]([^'"`]+)/g,
    /\bccclass\b(?!\s*\(\s*['"`])[^{};]*?\bclass\s+([\w$]+)/g,
    /\bcc\.Class\s*\(\s*\{\s*name\s*:\s*['"`]([^'"`]+)/g,
  ];
  return patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), (match) => match[1]));
}

/** Creator has one name space for the classes of a whole project, and Creator 2 one for its script files too. */
export function rivalsIn(root: string, platform: Platform): Rivals {
  const everywhere = platform === 'cocos' || platform === 'cocos2' ? scriptsIn(root, 'assets', true) : [];
  const classes = everywhere.map((path) => classNamesIn(textOf(root, path) ?? ''));
  return (folder, name, isComponent) => {
    const files = scriptsIn(root, folder, false).concat(platform === 'cocos2' ? everywhere : []);
    const byFile = files.filter((path) => sameName(scriptName(path)!, name));
    const byClass = isComponent ? everywhere.filter((_, i) => classes[i].includes(name)) : [];
    return [...new Set([...byFile, ...byClass])];
  };
}
