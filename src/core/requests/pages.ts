/** A dev server answers a path that it does not know with its own page. A client such as axios passes that on as data. */

import { type Capture, requestText } from '../../report/capture.js';
import { onlyPlace, requestOf, type Site } from '../call-sites/site.js';
import { keepForTurn } from '../call-sites/turns.js';
import { redactPath } from '../options/in-force.js';

const justAnswered = new Set<{ site: Site }>();

export const notePageAnswer = (site: Site): unknown => keepForTurn(justAnswered, { site });

/** Names the request that has just been answered with a page, on a crash that followed at once. */
export function namePageAnswer(capture: Capture): void {
  const request = capture.name === 'TypeError' && requestOf(onlyPlace([...justAnswered]));
  if (request)
    capture.notes = [
      redactPath(`Hint: ${requestText(request)} had just been answered with an HTML page, not JSON.`),
      ...(capture.notes ?? []),
    ];
}
