import { nativeCrypto, now } from '../../platform/natives.js';
import type { Scene } from '../../report/draft.js';
import { MAX_STEPS, MAX_TEXT, startOf } from '../../report/limits.js';
import type { Step } from '../../report/types.js';
import { config, redact, redactPath } from '../options/in-force.js';

const MAX_STEP_TEXT = 300;

let id: string | undefined;
let sequence = 0;
/** Not redacted yet, since more secrets may be known by the time of a report. */
let steps: Step[] = [];
/** The steps as reports show and share them. */
let trail: Step[] | undefined;

/** Unique to this page load, and later for a later one. It is made late, since an import must do nothing. */
export function loadId(): string {
  // `crypto.randomUUID` is missing on plain HTTP, and tests seed `Math.random`.
  id ??= `${now().toString(36)}-${nativeCrypto?.getRandomValues?.(new Uint32Array(1)) ?? Math.random()}`;
  return id;
}

export function scene(): Scene {
  const url = redactPath(globalThis.location?.href ?? '');
  trail ??= steps.map((step) => ({ ...step, text: redact(step.text, MAX_STEP_TEXT) }));
  return {
    op: `${loadId()}-${++sequence}`,
    sequence,
    trail: config.settings.trail ? trail : [],
    page: { url, browser: globalThis.navigator?.userAgent ?? '' },
  };
}

export function addStep(kind: string, text: string): void {
  if (!config.settings.trail) return;
  steps = [...steps, { time: now(), kind, text: startOf(text, MAX_TEXT) }].slice(-MAX_STEPS);
  trail = undefined;
}
