import type { Settings } from '../options/options.js';
import type { Frame } from '../report/types.js';
import { folder, isAbsolute } from '../stack/paths.js';

/** Resolves `..`, and leaves no empty segment: a leading `//` would name a network share. */
function normalize(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  }
  return (path.startsWith('/') ? '/' : '') + segments.join('/');
}

/** The file of an imported report may be anything, so only its slashes and a drive's colon stay as they are. */
function encode(path: string): string {
  return encodeURIComponent(path.replace(/\p{Cs}/gu, ''))
    .replaceAll('%2F', '/')
    .replace(/^([a-z])%3A\//i, '$1:/');
}

/** Undefined where the template needs a path on disk and the project's root is not known. */
export function editorUrl(
  { file, line, column }: Frame,
  { editor, root }: Pick<Settings, 'editor' | 'root'>,
): string | undefined {
  const isKnown = isAbsolute(file) || root || !editor.includes('{path}');
  if (!editor || !line || !isKnown) return undefined;
  const path = encode(normalize(isAbsolute(file) ? file : folder(root) + file));
  const fields: Record<string, string | number> = { path, file: encode(file), line, column };
  return editor.replace(/(\/?)\{(path|file|line|column)\}/g, (_all, slash: string, name: string) =>
    `${slash}${fields[name]}`.replace(/^\/+/, '/'),
  );
}
