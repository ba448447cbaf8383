/** Which failed request the page is dealing with, for a retry and for an error that holds no object of its request. */

import { later } from '../../platform/natives.js';
import type { Site } from '../call-sites/site.js';

/** The request whose failure the page is dealing with in this task, and whether a timer has come in between. */
export let failing: { site: Site; hasWaited: boolean } | undefined;

/** Call when a request fails, and again when its body has been read. */
export function setFailing(site: Site, hasWaited = false): void {
  const own = { site, hasWaited };
  failing = own;
  later(() => {
    if (failing === own) failing = undefined;
  });
}
