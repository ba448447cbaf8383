/** A stack that was written into a message, as by `console.error('Failed: ' + error.stack)`. */
import { pageScripts } from '../../core/sources/scripts.js';
import type { Capture } from '../../report/capture.js';
import { MAX_FRAMES } from '../../report/limits.js';

/** A line that ends in a frame of any engine's. Its URL is captured without query or position. */
const WRITTEN_FRAME =
  /(?:^\s+at (?:.{0,300}?[ (])?|[^\s@]{0,200}@)([a-z-]{4,20}:\/\/[^\s?#]+?)(?:[?#]\S*?)?:\d+:\d+\)?\s*$/;
const MAX_FRAME_LINE = 2_000;
/** A warning of React 18's whose stack of components has a name with no position. */
const REACT_WARNING = /^Warning: [\s\S]*\n(?: {4}at )?\w+\n/;

/** Text may come from anywhere, and a frame's URL is fetched. So only the page and its scripts' origins count. */
function isOfThisPage(url: string): boolean {
  const places = [globalThis.location?.href, ...pageScripts()];
  const origin = url.split('/', 3).join('/');
  const isScript = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(url);
  return (
    url.startsWith('webpack-internal:') ||
    places.some((place) => (isScript ? place?.startsWith(`${origin}/`) : place?.split(/[?#]/)[0] === url))
  );
}

function framesInText(text: string): string {
  if (!/:\d+:\d/.test(text)) return '';
  return text
    .split('\n', MAX_FRAMES)
    .flatMap((line) => {
      const [frame = [], url] = (line.length < MAX_FRAME_LINE && WRITTEN_FRAME.exec(line)) || [];
      return url && isOfThisPage(url) ? frame : [];
    })
    .join('\n');
}

/** The capture with the stack that it quotes: in place of the logging call's or a missing one, or else as a join. */
export function withQuotedStack(given: Capture): Capture {
  const { source, stack, message, joins = [], byCaller, calls } = given;
  const causes = given.causes?.map((cause) => ({
    ...cause,
    stack: cause.stack.trim() ? cause.stack : framesInText(cause.message),
  }));
  const capture = causes?.length ? { ...given, causes } : given;
  // What a framework quotes as it renders is its stack of components, which its own join has if it is of use.
  const isComponents = joins.some(({ handover }) => handover) || REACT_WARNING.test(message);
  const quoted = byCaller === undefined && !isComponents && framesInText(message);
  if (!quoted) return capture;
  if (!stack.trim()) return { ...capture, stack: quoted };
  const isOfCall = /^console|^report$/.test(source) && !joins.some(({ via }) => via === source);
  return isOfCall
    ? { ...capture, stack: quoted, calls: undefined, joins: [{ via: source, stack, calls }, ...joins] }
    : { ...capture, joins: [...joins, { via: 'the quoted stack', stack: quoted, isAhead: true }] };
}
