import type { Sources } from '../../../capture/sources.js';
import { shared } from '../../../host/shared.js';

/** The page's own reporter, with its options. One of an older release has none, and the runtime then stays out. */
export const recorder = shared().reporter?.recorder as Sources;
