import { h, type VNode } from 'preact';
import { callback } from '../core/hooks/callbacks.js';
import type { Settings } from '../options/options.js';
import type { Report } from '../report/types.js';

/** The user's function runs once for what is on show, and not at each redraw. */
let shown: { id: string; message: Settings['message']; content: unknown } | undefined;

/** What CGI::Carp's `set_message` puts under a fatal. A string is text, never markup. */
export function Help({ report, message }: { report: Report; message: Settings['message'] }): VNode {
  if (shown?.id !== report.id || shown.message !== message) {
    const content = typeof message === 'string' ? message : callback(() => message(structuredClone(report)));
    // A fragment gives up its children when it is inserted, so they are kept here for the next time.
    shown = {
      id: report.id,
      message,
      content: content instanceof DocumentFragment ? [...content.childNodes] : content,
    };
  }
  const nodes = [shown.content].flat().filter((node) => typeof node === 'string' || node instanceof Node);
  const fill = (element: HTMLElement | null): void => {
    if (element && element.firstChild !== nodes[0]) callback(() => element.replaceChildren(...nodes));
  };
  return <div class="help" ref={fill} />;
}
