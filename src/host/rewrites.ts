/** `document.open()` drops every listener of the window and the document. */
import { attempt, guarded } from './guard.js';
import type { AnyFunction } from './hooks.js';
import { afterCall, onAbort, patch } from './hooks.js';

/** Calls `listener` when that has happened, before any script of the new document runs. */
export function onRewrite(signal: AbortSignal, listener: () => void): void {
  // A script that a test tool injects runs before there is any root.
  let root: Element | null = document.documentElement;
  function check(): void {
    root ??= document.documentElement;
    if (root !== document.documentElement && !signal.aborted) guarded(listener);
  }

  const { write } = document;
  const { __carp__: apply } = {
    __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
      // A write to a finished document opens it first. Writing nothing does that alone.
      if (self === document && document.readyState !== 'loading') attempt(() => write.call(document));
      check();
      return Reflect.apply(native, self, args);
    },
  };
  patch(Document.prototype, 'open', signal, afterCall(check));
  for (const method of ['write', 'writeln']) patch(Document.prototype, method, signal, { apply });

  // Test tools and other frames call their own `open`.
  const observer = new MutationObserver(check);
  observer.observe(document, { childList: true });
  onAbort(signal, () => observer.disconnect());
}
