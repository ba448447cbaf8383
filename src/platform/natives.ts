import { isNative, isUnwrapped } from './is-native.js';
import { outsideZones } from './zones.js';

/** The platform as it was when Carp loaded. Fake timers and mocks that a page installs later do not reach these. */
const { setTimeout: nativeSetTimeout, clearTimeout: nativeClearTimeout } = globalThis;

export const { Date: NativeDate, fetch: nativeFetch, crypto: nativeCrypto } = globalThis;

export const isFetchWrapped: boolean = !!nativeFetch && !isUnwrapped(nativeFetch, 'fetch');

/** A fake clock came first. The browser still stamps files with the real date, and events with the time since. */
function realClock(): () => number {
  const elapsed = (): number => new Event('').timeStamp;
  const origin = new File([], '').lastModified - elapsed();
  return () => Math.round(origin + elapsed());
}

/** On a server too: Next.js wraps the clock, and fails a prerender that reads it. */
export const now: () => number = globalThis.File && !isUnwrapped(NativeDate.now, 'now') ? realClock() : NativeDate.now;

/** Fake timers came first, and may never fire. */
const isTimerTaken = !!globalThis.document && !isNative(nativeSetTimeout) && isNative(AbortSignal.timeout ?? later);
const signalAfter = AbortSignal.timeout?.bind(AbortSignal);

/** The ids of Carp's timers that have yet to fire. */
export const ownTimers = new Set<unknown>();

function startTimer(task: () => void, delay: number): () => void {
  if (isTimerTaken) {
    const signal = signalAfter(delay);
    signal.onabort = () => task();
    return () => {
      signal.onabort = null;
    };
  }
  const timer = nativeSetTimeout(() => ownTimers.delete(timer) && task(), delay);
  ownTimers.add(timer);
  return () => ownTimers.delete(timer) && nativeClearTimeout(timer);
}

/** Runs `task` after `delay` milliseconds. Returns a function that cancels it. */
export function later(task: () => void, delay = 0): () => void {
  return outsideZones(() => startTimer(task, delay));
}

export function sleep(delay = 0): Promise<void> {
  return new Promise((resolve) => later(resolve, delay));
}

/** The tag that Carp was loaded by, alone or in the app's bundle. */
export const ownScript = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

/** Carp came from another origin without CORS, so the browser hides from the page each rejection that Carp makes. */
export const isForeignScript: boolean =
  !!ownScript?.src && ownScript.crossOrigin === null && !ownScript.src.startsWith(`${location.origin}/`);
