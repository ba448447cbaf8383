import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { ROOT } from '../support/site.js';

/** For each folder of `src` and each dependency, how many KB smaller the gzipped script is without its code. */
export function sizeByPart() {
  const read = (name) => readFileSync(join(ROOT, 'dist', name), 'utf8');
  const lines = read('carp.js').split('\n');
  const mappings = [];
  eachMapping(new TraceMap(read('carp.js.map')), (mapping) => mappings.push(mapping));
  const pieces = mappings.map(({ source, generatedLine, generatedColumn }, index) => {
    const next = mappings[index + 1];
    const code = lines[generatedLine - 1].slice(
      generatedColumn,
      next?.generatedLine === generatedLine ? next.generatedColumn : undefined,
    );
    return { part: /(?:node_modules|src)\/([^/]+)\//.exec(source)?.[1] ?? 'other', code };
  });
  const without = (left) => gzipSync(pieces.map(({ part, code }) => (part === left ? '' : code)).join('')).length;
  const parts = [...new Set(pieces.map(({ part }) => part))];
  return parts.map((part) => [part, (without() - without(part)) / 1000]).sort((a, b) => b[1] - a[1]);
}
