/** Keeps the workings of Next.js itself out of the reports: its components, and the errors by which it steers. */
import type { Reporter } from '../../../core/contract.js';
import { NEXT_SIGNAL } from '../../../core/frameworks/next.js';
import { BOUNDARY_NOTE } from '../../../core/frameworks/react-notes.js';
import type { Capture } from '../../../report/capture.js';

/** The innermost of these is around the app's page or layout, and all outside it is the router. */
const ROUTER =
  /<(?:Client(?:Page|Segment)Root|Segment\w+Node|(?:Inn|Out)erLayoutRouter|(?:Redirect|HTTPAccessFallback)\w*Boundary|PagesDevOverlay\w*|PathnameContextProviderAdapter|__next\w+)[ >]/;
const ROUTER_IN_TRAIL = new RegExp(`(?: in |(?<=: ))${ROUTER.source}.*`);
/** These stand between the app's own components. */
const INNER = / in <(?:BailoutToCSR|LoadableComponent|LinkComponent)>/g;
/** React ends a message about hydration with a tree of elements. A sign in the margin marks those that are at fault. */
const TREE = /(?<=\n\n) {2}(?:\.\.\.|<).*(?:\n[ +>-] .*)+/;
/** The Pages Router catches what no boundary of the app's does, and shows its dialog in place of the page. */
const LAST_RESORT = /error boundary you provided, PagesDevOverlay/;

function trailOfApp(note: string): string[] {
  const trail = note.startsWith('Components: ') ? note.replace(ROUTER_IN_TRAIL, '').replace(INNER, '') : note;
  return trail === 'Components: ' ? [] : [trail];
}

function treeOfApp(tree: string): string {
  const lines = tree.split('\n');
  const marked = lines.findIndex((line) => !line.startsWith(' '));
  const own = lines.slice(lines.findLastIndex((line, index) => index < marked && ROUTER.test(line)) + 1);
  const depthOf = (line: string): number => line.slice(2).search(/\S/);
  const depth = depthOf(own[0] ?? '');
  return own
    .filter((line) => !line.startsWith(' ') || depthOf(line) >= depth)
    .map((line) => line.slice(0, 2) + line.slice(2 + Math.min(depth, depthOf(line))))
    .join('\n');
}

function markAsCrash(capture: Capture): void {
  capture.level = 'fatal';
  delete capture.handled;
  capture.notes = capture.notes?.filter((note) => note !== BOUNDARY_NOTE) ?? [];
}

export function hideInternals(reporter: Reporter): void {
  reporter.screen((record) => (capture, origin) => {
    // A server action that redirects rejects its promise, which Next.js then hears as unhandled.
    if (NEXT_SIGNAL.test(String(Reflect.get(Object(origin?.thrown), 'digest')))) return undefined;
    if (origin?.logged?.some((part) => typeof part === 'string' && LAST_RESORT.test(part))) markAsCrash(capture);
    if (capture.notes) capture.notes = capture.notes.flatMap(trailOfApp);
    if (/hydrat/i.test(capture.message)) capture.message = capture.message.replace(TREE, treeOfApp);
    return record(capture, origin);
  });
}
