import { now } from '../../host/natives.js';
import type { Config } from '../../options/config.js';
import type { Scrubber } from '../../redact/scrubber.js';
import { MAX_PATH, MAX_STEPS } from '../../report/limits.js';
import type { Page, Step } from '../../report/types.js';

/** What surrounds a capture: the page, the steps that led up to it, and its place in this load. */
export interface Scene {
  /** Unique, so that what is replayed from the journal counts once. */
  op: string;
  sequence: number;
  trail: Step[];
  page: Page;
}

export interface LeadUp {
  /** Unique to this page load, and later for a later load. */
  loadId: string;
  scene(): Scene;
  addStep(kind: string, text: string): void;
}

const MAX_STEP_TEXT = 300;

export function createLeadUp(config: Config): LeadUp {
  // `crypto.randomUUID` is missing on plain HTTP, and tests seed `Math.random`.
  const loadId = `${now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1)).join()}`;
  let sequence = 0;
  /** Replaced and never changed, so that reports can share it. */
  let trail: Step[] = [];
  let known: { href: string; by: Scrubber; page: Page } | undefined;

  function page(): Page {
    const href = globalThis.location?.href ?? '';
    const by = config.scrubber;
    if (known?.href !== href || known.by !== by) {
      known = { href, by, page: { url: by.text(href, MAX_PATH), browser: globalThis.navigator?.userAgent ?? '' } };
    }
    return known.page;
  }

  return {
    loadId,
    scene: () => ({ op: `${loadId}-${++sequence}`, sequence, trail: config.settings.trail ? trail : [], page: page() }),
    addStep(kind, text) {
      if (!config.settings.trail) return;
      trail = [...trail, { time: now(), kind, text: config.scrubber.text(text, MAX_STEP_TEXT) }].slice(-MAX_STEPS);
    },
  };
}
