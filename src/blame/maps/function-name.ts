import type { SourceMap } from './source-map.js';
import { originalAt } from './source-map.js';

const MAX_FUNCTION_LENGTH = 20_000;

/**
 * A frame's function name before minifying. The map has no name for a frame as such, but it has one where the
 * function was defined, so this looks back from the frame for that definition. Failing that, the name stays.
 */
export function originalName(name: string, map: SourceMap, lines: string[], line: number, column: number): string {
  if (!name || !map.some(({ names }) => names.length)) return name;
  const MAX_LINES_BACK = 300;
  const before = [
    ...lines.slice(Math.max(0, line - MAX_LINES_BACK), line - 1),
    lines[line - 1]?.slice(0, column) ?? '',
  ];
  const text = before.join('\n').slice(-MAX_FUNCTION_LENGTH);

  // In `Class.method` either part may be minified.
  return name.replace(/[\w$]+/g, (part) => {
    const word = part.replaceAll('$', '\\$&');
    const definition = new RegExp(
      `(?<=function ?\\*? ?|class )${word}(?![\\w$])|(?<![\\w$.])${word}(?= ?= ?(?:async|function|class|\\([^()]*\\) ?=>|[\\w$]+ ?=>))`,
      'g',
    );
    const found = [...text.matchAll(definition)].at(-1);
    if (!found) return part;
    const linesBack = text.slice(found.index).split('\n');
    const head = before[before.length - linesBack.length] ?? '';
    const foundColumn = head.length - (linesBack[0]?.length ?? 0);
    const original = originalAt(map, line - linesBack.length, foundColumn)?.name;
    return (typeof original === 'string' && original) || part;
  });
}
