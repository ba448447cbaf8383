import { now } from '../../host/natives.js';
import type { Draft } from '../../pipeline/draft.js';
import type { Scrubber } from '../../redact/scrubber.js';
import { MAX_PATH, MAX_STEPS } from '../../report/limits.js';
import type { Page, Step } from '../../report/types.js';

/** What surrounds each occurrence: the page, the steps that led up to it, and its place in this load. */
export interface Scene {
  /** Unique to this page load, and later for a later load. */
  loadId: string;
  next(): Pick<Draft, 'op' | 'sequence' | 'trail' | 'page'>;
  addStep(kind: string, text: string): void;
  forgetSteps(): void;
}

const MAX_STEP_TEXT = 300;

export function createScene(scrubber: () => Scrubber): Scene {
  // `crypto.randomUUID` is missing on plain HTTP, and tests seed `Math.random`.
  const loadId = `${now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1)).join()}`;
  let sequence = 0;
  /** Replaced and never changed, so that reports can share it. */
  let trail: Step[] = [];
  let known: { href: string; by: Scrubber; page: Page } | undefined;

  function page(): Page {
    const href = globalThis.location?.href ?? '';
    const by = scrubber();
    if (known?.href !== href || known.by !== by) {
      known = { href, by, page: { url: by.text(href, MAX_PATH), browser: globalThis.navigator?.userAgent ?? '' } };
    }
    return known.page;
  }

  return {
    loadId,
    next: () => ({ op: `${loadId}-${++sequence}`, sequence, trail, page: page() }),
    addStep(kind, text) {
      trail = [...trail, { time: now(), kind, text: scrubber().text(text, MAX_STEP_TEXT) }].slice(-MAX_STEPS);
    },
    forgetSteps() {
      trail = [];
    },
  };
}
