import { listen } from '../host/hooks.js';
import type { Capture } from '../report/capture.js';
import { MAX_PATH } from '../report/limits.js';
import type { Recorder } from './recorder.js';
import { readText } from './values/inspect.js';

export function failedLoad(kind: string, url: string, recorder: Recorder): Capture {
  const message = `Failed to load ${kind} ${recorder.scrubber.text(url, MAX_PATH)}`;
  return { level: 'error', source: 'load', name: 'LoadError', message, stack: '' };
}

export function watchLoads(realm: typeof globalThis, recorder: Recorder, signal: AbortSignal): void {
  listen(realm, 'error', signal, ({ target, eventPhase }) => {
    if (eventPhase === Event.AT_TARGET) return;
    const tag = readText(target, 'localName');
    const url = readText(target, 'currentSrc') || readText(target, 'src') || readText(target, 'href');
    // An inline module has no URL, and fails when one of its imports does.
    if (url || tag === 'script') recorder.record(failedLoad(`<${tag}>`, url || 'import', recorder));
  });
}
