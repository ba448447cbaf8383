import type { Capture } from '../../report/capture.js';
import { guarded } from '../hooks/guard.js';
import { listen, patch } from '../hooks/hooks.js';
import { redactPath } from '../options/in-force.js';
import { read, readText, selectorOf } from '../values/inspect.js';
import { watchDetached } from './detached.js';
import type { RecordCapture } from './record.js';

/** `what` says what failed, and ends where its URL is to stand. */
export function loadError(what: string, url: string): Capture {
  return { level: 'error', source: 'load', name: 'LoadError', message: `${what} ${redactPath(url)}`, stack: '' };
}

const MAX_SELECTOR_STEPS = 4;

/** A selector that leads to `element` from its nearest ancestor with an id. */
function pathOf(element: Element): string {
  const steps: string[] = [];
  for (
    let node: Element | null = element;
    node && steps.length < MAX_SELECTOR_STEPS;
    node = node.id ? null : node.parentElement
  ) {
    const { localName } = node;
    const twins = node.id
      ? []
      : [...(node.parentNode?.children ?? [])].filter((other) => other.localName === localName);
    if (localName !== 'html')
      steps.unshift(selectorOf(node) + (twins.length > 1 ? `:nth-of-type(${twins.indexOf(node) + 1})` : ''));
  }
  return steps.join(' > ');
}

/** Returns a function to call for each element that the page gives something to load. */
export function watchLoads(
  realm: typeof globalThis,
  record: RecordCapture,
  signal: AbortSignal,
): (element: Element) => void {
  function onError(event: Event): void {
    const element = event.target as Element;
    const tag = readText(element, 'localName');
    const href = read(element, 'href');
    const url =
      readText(element, 'currentSrc') ||
      readText(element, 'src') ||
      (typeof href === 'string' ? href : readText(href, 'baseVal'));
    // An inline module has no URL, and fails when one of its imports does.
    if (signal.aborted || (!url && tag !== 'script')) return;
    const capture = loadError(`Failed to load <${tag}>`, url || 'import');
    capture.notes = [redactPath(`Element: ${pathOf(element)}`)];
    record(capture, { held: element });
  }

  // This listener has no signal, since that would keep every shadow root alive.
  const hear = (event: Event): void => guarded(() => onError(event));
  const listenOn = (target: EventTarget): void => target.addEventListener('error', hear, true);

  function scan(root: ParentNode): void {
    for (const { shadowRoot } of root.querySelectorAll('*')) {
      if (!shadowRoot) continue;
      listenOn(shadowRoot);
      scan(shadowRoot);
    }
  }

  listen(realm, 'error', signal, hear);
  // A load's error does not leave its shadow root.
  patch(realm.Element.prototype, 'attachShadow', signal, { after: listenOn });
  listen(realm.document, 'readystatechange', signal, () => scan(realm.document));
  scan(realm.document);
  return watchDetached(realm, signal, onError);
}
