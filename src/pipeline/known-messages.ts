/** Messages of browsers and dev servers that mean nothing, or that need a word of advice. */
import type { Capture } from '../report/capture.js';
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

export const isNoise = ({ name, message }: Capture): boolean =>
  NOISE.some((pattern) => pattern.test(`${name} ${message.slice(0, 500)}`));

export function adviceOn(capture: Capture): string[] {
  const { message, stack, gotPage } = capture;
  const title = gotPage && titleOfPage(capture);
  if (gotPage) return [PAGE_FOR_JSON, ...(title ? [`The page's title is "${title}".`] : [])];
  return !stack && /^Script error\.?$/.test(message) ? [CROSS_ORIGIN_REMEDY] : [];
}
