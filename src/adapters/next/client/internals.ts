/** Keeps the workings of Next.js itself out of the reports: its components, and the errors by which it steers. */
import type { Reporter } from '../../../core/contract.js';
import { NEXT_SIGNAL } from '../../../core/frameworks/next.js';

/** The first of these is around the app's page or layout, and all outside it is the router. */
const ROUTER =
  /(?: in |(?<=: ))<(?:Client(?:Page|Segment)Root|Segment\w+Node|(?:Inn|Out)erLayoutRouter|(?:Redirect|HTTPAccessFallback)\w*Boundary|PagesDevOverlay\w*|PathnameContextProviderAdapter|AppContainer|__next\w+)>.*/;
/** These stand between the app's own components. */
const INNER = / in <(?:BailoutToCSR|LoadableComponent|LinkComponent)>/g;

function withoutNext(note: string): string[] {
  const trail = note.startsWith('Components: ') ? note.replace(ROUTER, '').replace(INNER, '') : note;
  return trail === 'Components: ' ? [] : [trail];
}

export function hideInternals(reporter: Reporter): void {
  reporter.screen((record) => (capture, origin) => {
    // A server action that redirects rejects its promise, which Next.js then hears as unhandled.
    if (NEXT_SIGNAL.test(String(Reflect.get(Object(origin?.thrown), 'digest')))) return undefined;
    if (capture.notes) capture.notes = capture.notes.flatMap(withoutNext);
    return record(capture, origin);
  });
}
