import { MAX_FRAMES } from '../../report/limits.js';
import { errorText } from './inspect.js';

const MAX_STACK = 200_000;

/** V8 puts the message above the frames, and a line of it may be shaped like one. */
export function framesOf(error: unknown): string {
  const stack = errorText(error, 'stack');
  const message = errorText(error, 'message');
  const colon = stack.indexOf(': ');
  const start = [colon + 2, 0].find((index) => message && stack.startsWith(message, index));
  const rest = start === undefined ? stack : stack.slice(start + message.length);
  if (start !== undefined && /^(\s*$|\n\s*at )/.test(rest.slice(0, 50))) return rest.slice(0, MAX_STACK);
  // Other engines have no header; nor is V8's known where the message was changed after the error was made.
  const first = Math.max(0, stack.indexOf('\n    at '));
  const lines = stack.slice(first, first + MAX_STACK).split('\n');
  return lines.slice(first ? lines.findIndex((line) => !message.includes(line)) : 0).join('\n');
}

/** A line that ends in a frame of any engine's. Its URL is captured without query or position. */
const WRITTEN_FRAME =
  /(?:^\s+at (?:.{0,300}?[ (])?|[^\s@]{0,200}@)([a-z-]{4,20}:\/\/[^\s?#]+?)(?:[?#]\S*?)?:\d+:\d+\)?\s*$/;
const MAX_FRAME_LINE = 2_000;

/** Text may come from anywhere, and a frame's URL is fetched. So only the page and its scripts' origins count. */
function isOfThisPage(url: string): boolean {
  const places = [globalThis.location?.href, ...Array.from(globalThis.document?.scripts ?? [], ({ src }) => src)];
  const origin = url.split('/', 3).join('/');
  const isScript = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(url);
  return (
    url.startsWith('webpack-internal:') ||
    places.some((place) => (isScript ? place?.startsWith(`${origin}/`) : place?.split(/[?#]/)[0] === url))
  );
}

/** The frames of a stack that was written into a message, as by `console.error('Failed: ' + error.stack)`. */
export function framesInText(text: string): string {
  if (!/:\d+:\d/.test(text)) return '';
  return text
    .split('\n', MAX_FRAMES)
    .flatMap((line) => {
      const [frame = [], url] = (line.length < MAX_FRAME_LINE && WRITTEN_FRAME.exec(line)) || [];
      return url && isOfThisPage(url) ? frame : [];
    })
    .join('\n');
}
