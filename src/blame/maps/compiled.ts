/** What compilers add to a module without saying so in its map. */

/** Vite puts these ahead of a plain module's first line, and then maps the module to its own served text. */
const VITE_ADDITIONS =
  /^(?:import \{ \w+ as __vite__\w+ \} from "[^"]*";|import\.meta\.(?:hot|env) = (?:__vite__\w+\(".*?"\)|\{.*?\});)+/;
const UPDATE_STAMP = /\?(?:import&)?t=\d{13}(?=["'])|\?import(?=["'])/g;
/** Vite also puts the path of a package's bundle in place of its name, and imports a CommonJS package as a whole. */
const BUNDLED_PACKAGE = /(?<=["'])\/[^"']*\/deps\/([^"'/]+)\.js\?v=\w+/g;
const FROM_COMMONJS = / ?const \w+ = [^;]*__vite__cjsImport[^;]*;?/g;

export function withoutAdditions(served: string): string {
  return served
    .replace(FROM_COMMONJS, '')
    .replace(/__vite__cjsImport\w+/, '…')
    .replace(VITE_ADDITIONS, '')
    .replace(UPDATE_STAMP, '')
    .replace(BUNDLED_PACKAGE, (_path, name: string) => name.replaceAll('_', '/'));
}

/**
 * Vue looks up a template's components and directives at the top of its render function, which has no mapping.
 * For such a line this gives the line and column, from 0, of the first use.
 */
export function firstUse(lines: string[], line: number): [line: number, column: number] | undefined {
  const name = /^\s*const (_(?:component|directive)_\w+) =/.exec(lines[line]?.slice(0, 200) ?? '')?.[1];
  const columnIn = (text = ''): number => text.search(new RegExp(`\\b${name}\\b`));
  const use = name ? lines.findIndex((text, index) => index > line && columnIn(text) >= 0) : -1;
  return use < 0 ? undefined : [use, columnIn(lines[use])];
}
