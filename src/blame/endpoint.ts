/** Finds the line that names a request's endpoint, among the app's own layers that only pass its URL on. */
import type { Located } from './maps/frames.js';

const LITERAL = /(["'`])(?:\\.|(?!\1)[^\\])*\1/g;
/** What a client adds to every path, and ids. */
const NO_NAME = /^(?:api|rest|v\d+|\d+|)$/;
const PASSED_ON =
  /\.\.\.|(?<![\w.])(?:url|uri|path|endpoint|route|input|resource|args|config|options|request|req)\b(?!:)/i;
/** A function's own `throw` or callback is seldom further below its request than this. */
const NEAR_LINES = 15;

/** The call at a frame, up to its closing bracket, and the source above it. */
function callAt({ surroundings }: Located): [call: string, above: string] {
  const { text = '', offset = 0 } = surroundings ?? {};
  let depth = 0;
  const brackets = [...text.slice(offset).matchAll(/[()]/g)];
  const end = brackets.find(([bracket]) => (bracket === '(' ? ++depth : --depth) <= 0)?.index ?? Infinity;
  return [text.slice(offset, offset + end), text.slice(0, offset)];
}

/** The strings in a call, and in the latest declaration of each name in it, unless that is a parameter since. */
function stringsAt(frame: Located): string[] {
  const [call, above] = callAt(frame);
  const declared = (call.replace(/^[^(]*/, '').match(/(?<![\w$.])[a-z_]\w*/gi) ?? []).slice(0, 20).map((name) => {
    const binding = new RegExp(`(?:const|let|var) ${name}\\b(.*)|[(,] ?${name}\\b[^()\\n]*\\) ?(?:=>|[{:])`, 'g');
    return [...above.matchAll(binding)].at(-1)?.[1];
  });
  return [call, ...declared].flatMap((code) => code?.match(LITERAL) ?? []);
}

/** The index of the frame that names the endpoint, or -1. `frames` has `undefined` for those that are not the app's. */
export function endpointAmong(frames: (Located | undefined)[], url: string): number {
  const segments = url.replace(/^\w+:\/\/[^/]*|[?#].*/g, '').split('/');
  // The further along the path that a string reaches, the more of it is its own. One with no slash may be an id.
  const reach = (text: string): number => {
    const words = text.split(/[^\w.~%-]+/);
    const last = segments.findLastIndex((segment) => !NO_NAME.test(segment) && words.includes(segment));
    return last < 0 ? 0 : text.includes('/') ? last + 2 : 1;
  };
  const reaches = frames.map((frame) => Math.max(0, ...(frame ? stringsAt(frame).map(reach) : [])));
  const furthest = Math.max(0, ...reaches);
  if (furthest) return reaches.indexOf(furthest);
  return frames.findIndex((frame) => frame?.surroundings && !PASSED_ON.test(callAt(frame)[0].replace(/^[^(]*/, '')));
}

/** Whether `thrower` lies in or just below one of `callers`, and not nearer to one of the layers `passed`. */
export function isCallersOwn(thrower: Located, callers: Located[], passed: Located[]): boolean {
  const gap = (frames: Located[]): number =>
    Math.min(
      ...frames
        .filter(({ source, url, line }) => (source ?? url) === (thrower.source ?? thrower.url) && line <= thrower.line)
        .map(({ line }) => thrower.line - line),
    );
  return gap(callers) < Math.min(NEAR_LINES, gap(passed));
}
