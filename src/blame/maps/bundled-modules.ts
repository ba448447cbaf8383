/**
 * A bundler passes a package's own map on, and that may name its sources as if they lay outside `node_modules`. But
 * esbuild and Rolldown also head each module with a comment that gives its real path.
 */
import type { SourceMap } from './source-map.js';

export type Heading = [line: number, path: string];

const HEADING = /^ *\/\/(?:#region)? ([^\s"]+\.\w+)$/;

/** Gives no headings where the comments came with a library that another bundler has taken in. The entry is then not the last. */
export function moduleHeadings(lines: string[], map: SourceMap): Heading[] {
  const headings: Heading[] = [];
  lines.forEach((text, line) => {
    const path = HEADING.exec(text)?.[1];
    if (path) headings.push([line, path]);
  });
  const [, entry = ''] = headings.at(-1) ?? [];
  const last = map.at(-1)?.sources.at(-1)?.url ?? '';
  return entry && last.endsWith(entry.replace(/^[./]+/, '')) && !last.includes('node_modules') ? headings : [];
}
