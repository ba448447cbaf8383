/** Hears React through the hook that it offers to DevTools: which element it is working on, and what it caught. */

import type { Join } from '../../report/capture.js';
import { callback } from '../hooks/callbacks.js';
import { listen, onAbort, patch } from '../hooks/hooks.js';
import type { Hook } from '../hooks/intercept.js';
import { here, stackAt } from '../hooks/stacks.js';
import { type Annotation, shared } from '../shared.js';
import { isObject, readText, wordsOf } from '../values/inspect.js';
import { annotate, annotationNow, componentTrail, MAX_COMPONENTS } from './annotation.js';
import type { Finding, Framework } from './framework.js';
import { BOUNDARY_NOTE } from './react-notes.js';
import type { Fiber } from './react-owners.js';
import { componentNames, componentsAround, ownersOf, ownersOfElement, placed, sourceOf } from './react-owners.js';

interface Renderer {
  getCurrentFiber?(): Fiber | null;
  currentDispatcherRef?: { getCurrentStack?: (() => string) | null };
}

interface DevToolsHook {
  renderers?: Map<number, Renderer>;
  onScheduleFiberRoot?(): void;
}

const HOOK = '__REACT_DEVTOOLS_GLOBAL_HOOK__';

const hookOf = (realm: object): DevToolsHook | undefined => Reflect.get(realm, HOOK);

/** React Refresh's own hook keeps no list of renderers. */
const injected = new Set<Renderer>();

function workingRenderer(): Renderer | undefined {
  const all = [...injected, ...(hookOf(globalThis)?.renderers?.values() ?? [])];
  return all.find((renderer) => renderer.getCurrentFiber?.());
}

/** React 18 ends each warning with the stack of components. */
const COMPONENT_STACK = /^\n(?: {4}at |\S*@|\w+\n)/;

/** Where the element that React is working on was written. `components` is React's component stack, if it gave one. */
function ownersNow(components: string): string {
  const renderer = workingRenderer();
  const fiber = renderer?.getCurrentFiber?.();
  return (
    ownersOf(fiber) ||
    placed(components || (renderer?.currentDispatcherRef?.getCurrentStack?.() ?? '')) ||
    sourceOf(fiber)
  );
}

/** For an error that React has caught. A fault in a component's own render is that component's, and not its parent's. */
function annotationOf(components: string, handler: string): Annotation {
  const current = workingRenderer()?.getCurrentFiber?.();
  // A fiber that only stands for the throw was written nowhere.
  const fiber = current && !current._debugStack ? current.return : current;
  const [owners, all] = [ownersOf(fiber), placed(components)];
  const own = isObject(fiber?.type) ? `${all.split('\n', 1)}\n` : '';
  const around = componentsAround(fiber);
  const note = componentTrail(fiber ? around.map(({ name }) => name) : componentNames(components));
  const citations = around.slice(0, MAX_COMPONENTS).map(({ name, stack }) => ({ words: `<${name}>`, stack: stack() }));
  return {
    handled: handler === 'onCaughtError',
    isRecovered: handler === 'onRecoverableError',
    note,
    citations,
    ownerStack: owners ? own + owners : all,
  };
}

/** Outside these, the stack only shows who began the render. */
const HANDOVER = 'runWithFiberInDEV|performUnitOfWork|commitRoot\\w*';

const joinOf = (stack: string | null | undefined): Join | undefined =>
  stack ? { via: 'React owner', stack, isAhead: true, handover: HANDOVER } : undefined;

/** What React logs about a render fault. It is no fault of its own. */
const ADVICE = /^(?:An|The above) error occurred in (?:the <|one of your)/;

function adviceFinding(message: string, last: unknown): Finding {
  // React 18 says only here where the fault was, and whether a boundary caught it.
  const components = typeof last === 'string' && /:\n(\n[\s\S]*?)\n\n/.exec(last)?.[1];
  if (!components) return { isComment: true, notes: [message] };
  const isHandled = message.includes('using the error boundary you provided');
  return {
    isComment: true,
    notes: [componentTrail(componentNames(components)), isHandled ? BOUNDARY_NOTE : ''],
    join: joinOf(placed(components)),
    ...(isHandled && { handled: true }),
  };
}

export const react: Framework = ({ level, source, message, caught }, { thrown, held, logged }, realm) => {
  if (!(injected.size || shared().ownerStack || hookOf(realm)?.renderers?.size)) return undefined;
  if (held) return { join: joinOf(ownersOfElement(held)) };
  const last = logged?.at(-1);
  if (ADVICE.test(message)) return adviceFinding(message, last);
  const known = annotationNow();
  const { ownerStack } = shared();
  const owners =
    known?.ownerStack ||
    (ownerStack && logged && !thrown && callback(ownerStack)) ||
    ownersNow(typeof last === 'string' && COMPONENT_STACK.test(last) ? last : '');
  const finding: Finding = { join: joinOf(owners), notes: [known?.note ?? ''], citations: known?.citations };
  // A caught report may be made while React logs another error, whose boundary says nothing of this one.
  if (!thrown || caught) return finding;
  const stack = stackAt(here());
  // React 18 runs the app's code inside an event of its own, so that the browser reports what it throws.
  if (source === 'uncaught' && stack.includes('invokeGuardedCallback')) finding.mayRepeat = true;
  // React has rendered anew after a hydration mismatch, and only tells the window of it.
  if (level === 'fatal')
    return known?.isRecovered || stack.includes('RecoverableError') ? { ...finding, level: 'error' } : finding;
  // The errors of a root's first hydration come before Carp has seen the root.
  if (known?.handled || stack.includes('logCaughtError'))
    Object.assign(finding, { handled: true, notes: [known?.note, BOUNDARY_NOTE] });
  // React's words around an error that a boundary caught are the same each time.
  if (known && logged) finding.message = wordsOf(thrown).message;
  return finding;
};

/** The roots of React 19 hold their error handlers, the app's or React's own. They are called as before. */
function watchRoot(root: object, signal: AbortSignal): void {
  for (const key of ['onUncaughtError', 'onCaughtError', 'onRecoverableError']) {
    patch(root, key, signal, {
      before: ([, info]) => annotate(annotationOf(readText(info, 'componentStack'), key)),
    });
  }
}

/**
 * DevTools gives way to a hook that is the window's own property. So this one is inherited: React and React Refresh
 * find it, and DevTools can still put its own in front.
 */
function leaveHook(realm: object, signal: AbortSignal): void {
  const renderers = new Map<number, Renderer>();
  const nothing = (): void => undefined;
  const value = {
    renderers,
    supportsFiber: true,
    inject: (renderer: Renderer): number => renderers.set(renderers.size + 1, renderer).size,
    onCommitFiberRoot: nothing,
    onCommitFiberUnmount: nothing,
  };
  const inherited = Object.getPrototypeOf(realm);
  Reflect.defineProperty(inherited, HOOK, { value, configurable: true, writable: true });
  const { inject } = value;
  // Once React or React Refresh holds it, it has to stay.
  onAbort(signal, () => renderers.size || value.inject !== inject || Reflect.deleteProperty(inherited, HOOK));
}

export function watchReact(realm: typeof globalThis, signal: AbortSignal): void {
  const seen = new WeakSet<object>();
  const isNew = (value: unknown): value is object =>
    isObject(value) && !signal.aborted && !seen.has(value) && !!seen.add(value);
  const onRoot: Hook = { after: (_none, [, root]) => void (isNew(root) && watchRoot(root, signal)) };

  function join(): void {
    const hook = hookOf(realm);
    if (!isNew(hook)) return;
    hook.onScheduleFiberRoot ??= () => undefined;
    patch(hook, 'inject', signal, { after: (_id, [renderer]) => void injected.add(renderer as Renderer) });
    // Hydration schedules nothing.
    for (const key of ['onScheduleFiberRoot', 'onCommitFiberRoot']) patch(hook, key, signal, onRoot);
  }

  if (!hookOf(realm)) leaveHook(realm, signal);
  join();
  // A script may be that of DevTools.
  listen(realm.document, 'load', signal, join);
}
