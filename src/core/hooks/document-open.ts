/** `document.open()` drops every listener of the window and the document. */

import { attempt } from '../../platform/attempt.js';
import { guarded } from './guard.js';
import { onAbort, patch } from './hooks.js';

/** Calls `listener` when that has happened, before any script of the new document runs. */
export function onRewrite(signal: AbortSignal, listener: () => void): void {
  // A script that a test tool injects runs before there is any root.
  let root: Element | null = document.documentElement;
  function check(): void {
    root ??= document.documentElement;
    if (root !== document.documentElement && !signal.aborted) guarded(listener);
  }

  const { write } = document;
  function before(_args: unknown[], self: Document): undefined {
    // A write to a finished document opens it first. Writing nothing does that alone.
    if (self === document && document.readyState !== 'loading') attempt(() => write.call(document));
    check();
  }
  patch(Document.prototype, 'open', signal, { after: check });
  for (const method of ['write', 'writeln']) patch(Document.prototype, method, signal, { before });

  // Test tools and other frames call their own `open`.
  const observer = new MutationObserver(check);
  observer.observe(document, { childList: true });
  onAbort(signal, () => observer.disconnect());
}
