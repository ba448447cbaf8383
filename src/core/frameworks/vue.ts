/**
 * Vue logs what nothing handles. This finds the errors that the app's own handlers take, without setting any handler.
 * Copies of Vue tell each other of the current component through a global list, which DevTools has no part in.
 */

import { later } from '../../platform/natives.js';
import { guarded } from '../hooks/guard.js';
import { onAbort } from '../hooks/hooks.js';
import { type AnyFunction, type Hook, intercept } from '../hooks/intercept.js';
import { callerStack } from '../hooks/stacks.js';
import { config, redact } from '../options/in-force.js';
import type { RecordCapture } from '../sources/record.js';
import { fromThrown } from '../values/describe.js';
import { componentTrail } from './annotation.js';
import { callerOf, type Framework, hasGlobal } from './framework.js';
import { type Instance, joinOfTag, namesFrom, tagsOf } from './vue-components.js';

const SETTERS = '__VUE_INSTANCE_SETTERS__';

/** Vue has just said that nothing handled an error. It goes on to throw that, or else to log it. */
let isCrashing = false;

let hasMismatch = false;
/** The component whose `setup` has just failed. Vue renders it all the same, and warns of all that it then lacks. */
let notSetUp: string | undefined;

const LACKS = /missing template or render|accessed during render/;

function noteNotSetUp([name]: string[]): void {
  notSetUp = name;
  later(() => (notSetUp = undefined));
}

/** The component whose `setup` or hook is running. */
let current: Instance | null | undefined;
/** What Vue Router says just before it throws or logs the error itself. */
const ROUTER_COMMENT = /^\[(?:VUE_ROUTER|Vue Router).*(?:uncaught error during route|Discarded invalid param)/i;

export const vue: Framework = ({ message }, { thrown, logged, held, callStack }, realm) => {
  if (!hasGlobal(realm, '__VUE__')) return undefined;
  if (isCrashing && logged && callerOf(callStack) === 'logError' && !message.startsWith('[Vue warn]'))
    return { crash: { error: thrown ?? logged[0] } };
  if (hasMismatch && message === 'Hydration completed but contains mismatches.') return { isSummary: true };
  const isWarning = message.startsWith('[Vue warn]');
  const names = isWarning ? (message.match(/(?<=^\s*at <)[^\s>]+/gm) ?? []) : namesFrom(callStack ? current : null);
  if (notSetUp && names[0] === notSetUp && LACKS.test(message)) return { isSummary: true };
  hasMismatch ||= message.startsWith('[Vue warn]: Hydration');
  const join = joinOfTag(names, held);
  const trail = componentTrail(names);
  const citations = tagsOf(names);
  if (ROUTER_COMMENT.test(message)) return { isComment: true, join, citations, notes: [message, trail] };
  if (!isWarning) return join && { join };
  const unhandled = /^\[Vue warn\]: (Unhandled error.*)/.exec(message)?.[1];
  if (!unhandled) return { join, citations, notes: [trail] };
  if (unhandled.includes('setup function')) noteNotSetUp(names);
  isCrashing = true;
  Promise.resolve().then(() => (isCrashing = false));
  return { isComment: true, join, citations, notes: [unhandled.trim(), trail] };
};

export function watchVue(realm: object, record: RecordCapture, signal: AbortSignal): void {
  const seen = new WeakSet<object>();
  const isNew = (value: object): boolean => !seen.has(value) && !!seen.add(value);

  /** The arguments are those of a handler: the error, the component, and what Vue was doing. */
  function recordHandled([thrown, component, doing]: unknown[]): undefined {
    if (signal.aborted) return;
    const capture = fromThrown(thrown, 'error', 'vue', config);
    const names = namesFrom((component as { $?: Instance } | null)?.$);
    const notes = [redact(`${componentTrail(names)} (${doing})`.trim())];
    const joins = [joinOfTag(names) ?? []].flat();
    if (doing === 'setup function') noteNotSetUp(names);
    record({ ...capture, handled: true, notes, citations: tagsOf(names), joins }, { thrown });
  }

  /** Only Vue's own call gets a stand-in. Nuxt, for one, looks whether the handler is still its own. */
  function watchHandler(config: object): void {
    let handler: unknown = Reflect.get(config, 'errorHandler');
    const get = intercept((): unknown => {
      const isVue = typeof handler === 'function' && callerOf(callerStack()).startsWith('handleError');
      return isVue ? intercept(handler as AnyFunction, { before: recordHandled }) : handler;
    });
    Reflect.defineProperty(config, 'errorHandler', { get, set: (value) => (handler = value) });
    onAbort(signal, () => Reflect.defineProperty(config, 'errorHandler', { value: handler, writable: true }));
  }

  const boundary: Hook = { after: (result: unknown, args) => void (result === false && recordHandled(args)) };
  /** Called as Vue enters a component's code and as it leaves, by when the component has its hooks. */
  function onInstance(next: Instance | null): void {
    const hooks = current?.ec ?? [];
    hooks.forEach((hook, index) => {
      if (seen.has(hook)) return;
      hooks[index] = intercept(hook, boundary);
      seen.add(hooks[index]);
    });
    current = next;
    if (next && isNew(next.appContext.config)) watchHandler(next.appContext.config);
  }

  const setters: unknown[] = Reflect.get(realm, SETTERS) ?? [];
  const setter = (next: Instance | null): void => guarded(() => onInstance(next));
  Reflect.defineProperty(realm, SETTERS, { value: setters, writable: true, configurable: true });
  setters.push(setter);
  onAbort(signal, () => {
    setters.splice(setters.indexOf(setter), 1);
    if (!setters.length) Reflect.deleteProperty(realm, SETTERS);
  });
}
