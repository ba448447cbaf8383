/** Messages of browsers and dev servers that mean nothing, or that need a word of advice. */
import type { Capture } from '../report/capture.js';
import type { Value } from '../report/types.js';
import { titleOfPage } from './request.js';

const NOISE = [
  /^Error ResizeObserver loop (limit exceeded|completed with undelivered notifications)/,
  // A view transition that the next one skips, or that a hidden page does, rejects its `ready`.
  /^AbortError .*[tT]ransition|^InvalidStateError (?=.*[tT]ransition).*(?:hidden|visib)/,
  // Vite says this after the compile error or the throw that failed an update. Firefox and WebKit add the import's error.
  /^\w+ \[(?:vite|hmr)\] (?:Failed to reload |.*(?:imported module|Importing a module script))/,
  /^RequestError \w+ \S*(?:\/__(?:nextjs|vite|nuxt)|\.hot-update\.|\/_next\/static\/development\/)/,
];

const CROSS_ORIGIN_REMEDY =
  'The browser hides errors of scripts from another origin. Add the crossorigin attribute to the script tag, ' +
  'and serve the script with the CORS header Access-Control-Allow-Origin.';

const PAGE_FOR_JSON =
  'JSON was expected, but the answer is an HTML page. A dev server gives its index.html for a path that it does not know.';

const LOWER_CASE = 'The method went out in lower case, as it was written. Most servers know only the upper-case one.';

export const isNoise = ({ name, message }: Capture): boolean =>
  NOISE.some((pattern) => pattern.test(`${name} ${message.slice(0, 500)}`));

/** The two sides of a hydration mismatch, in Vue's words, in React 18's, and in React 19's diff. */
function mismatchIn(message: string): string[] {
  const diff = /hydration-mismatch\n[\s\S]*?((?:\n[+-] .*)+)/.exec(message)?.[1] ?? '';
  const side = (sign: string): string =>
    Array.from(diff.matchAll(new RegExp(`^\\${sign} +(.+)`, 'gm')), ([, text]) => text).join(' ');
  const [, server = side('-'), client = side('+')] =
    /(?:rendered on server|not match\. Server): ?([\s\S]*?)\s+(?:- expected on c|C)lient: ?(.*)/.exec(message) ?? [];
  return server || client ? [`Server: ${server.trim() || '(nothing)'}\nClient: ${client.trim() || '(nothing)'}`] : [];
}

/** What an error says of its own remedy. */
function hintsIn(value: Value): string[] {
  const entries = typeof value === 'string' ? [] : value.entries;
  return entries.flatMap(([key, item]) => {
    const label = ['Hint', 'Fix', 'Docs'].find((known) => known.toLowerCase() === key);
    return label && typeof item === 'string' && item.startsWith('"') ? `${label}: ${item.slice(1, -1)}` : [];
  });
}

export function adviceOn(capture: Capture): string[] {
  const { message, stack, gotPage, values = [] } = capture;
  const title = gotPage && titleOfPage(capture);
  if (gotPage) return [PAGE_FOR_JSON + (title ? ` This page's title is "${title}".` : '')];
  if (!stack && /^Script error\.?$/.test(message)) return [CROSS_ORIGIN_REMEDY];
  if (/[a-z]/.test(capture.request?.method ?? '')) return [LOWER_CASE];
  return [...mismatchIn(message), ...values.flatMap(hintsIn)];
}
