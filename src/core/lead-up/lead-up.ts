import { nativeCrypto, now } from '../../platform/natives.js';
import type { Scene } from '../../report/draft.js';
import { MAX_STEPS } from '../../report/limits.js';
import type { Step } from '../../report/types.js';
import { config, redact, redactPath } from '../options/in-force.js';

const MAX_STEP_TEXT = 300;

let id: string | undefined;
let sequence = 0;
/** Replaced and never changed, so that reports can share it. */
let trail: Step[] = [];

/** Unique to this page load, and later for a later one. It is made late, since an import must do nothing. */
export function loadId(): string {
  // `crypto.randomUUID` is missing on plain HTTP, and tests seed `Math.random`.
  id ??= `${now().toString(36)}-${nativeCrypto?.getRandomValues?.(new Uint32Array(1)) ?? Math.random()}`;
  return id;
}

export function scene(): Scene {
  return {
    op: `${loadId()}-${++sequence}`,
    sequence,
    trail: config.settings.trail ? trail : [],
    page: { url: redactPath(globalThis.location?.href ?? ''), browser: globalThis.navigator?.userAgent ?? '' },
  };
}

export function addStep(kind: string, text: string): void {
  if (config.settings.trail)
    trail = [...trail, { time: now(), kind, text: redact(text, MAX_STEP_TEXT) }].slice(-MAX_STEPS);
}
