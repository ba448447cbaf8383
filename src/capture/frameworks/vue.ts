/**
 * Vue logs what nothing handles. This finds the errors that the app's own handlers take, without setting any handler.
 * Copies of Vue tell each other of the current component through a global list, which DevTools has no part in.
 */

import { guarded } from '../../host/guard.js';
import { onAbort } from '../../host/hooks.js';
import { type AnyFunction, type Hook, intercept } from '../../host/intercept.js';
import { shared } from '../../host/shared.js';
import { callerStack } from '../../host/stacks.js';
import type { Recorder } from '../recorder.js';
import { fromThrown } from '../values/describe.js';
import { type Adapter, callersOf, hasGlobal } from './adapter.js';
import { componentTrail } from './annotation.js';

interface Instance {
  parent: Instance | null;
  type: { name?: string; __name?: string; __file?: string };
  appContext: { config: object };
  /** Its `onErrorCaptured` hooks. */
  ec?: AnyFunction[] | null;
}

const SETTERS = '__VUE_INSTANCE_SETTERS__';

/** Vue has just said that nothing handled an error. It goes on to throw that, or else to log it. */
let isCrashing = false;

export const vue: Adapter = {
  isPresent: hasGlobal('__VUE__'),
  judge({ message }, { thrown, held, callStack }) {
    if (isCrashing && thrown !== undefined && callersOf(callStack)[0] === 'logError')
      return { crash: { error: thrown } };
    const tag = shared().joinOf?.(message, held);
    // Outside that function, the stack only shows who began the render.
    const join = tag && { ...tag, handover: 'componentUpdateFn' };
    if (!message.startsWith('[Vue warn]')) return join && { join };
    const trail = componentTrail(message.match(/(?<=^\s*at <)[^\s>]+/gm) ?? []);
    const unhandled = /^\[Vue warn\]: (Unhandled error.*)/.exec(message)?.[1];
    if (!unhandled) return { join, notes: [trail] };
    isCrashing = true;
    Promise.resolve().then(() => (isCrashing = false));
    return { isComment: true, notes: [unhandled.trim(), trail] };
  },
};

function trailOf(instance: Instance | null | undefined): string {
  const names: string[] = [];
  for (let node = instance; node; node = node.parent) {
    const { name, __name, __file } = node.type;
    names.push(name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1] || (node.parent ? 'Anonymous' : 'Root'));
  }
  return componentTrail(names);
}

export function watchVue(realm: object, recorder: Recorder, signal: AbortSignal): void {
  const seen = new WeakSet<object>();
  const isNew = (value: object): boolean => !seen.has(value) && !!seen.add(value);

  /** The arguments are those of a handler: the error, the component, and what Vue was doing. */
  function recordHandled([thrown, component, doing]: unknown[]): undefined {
    if (signal.aborted) return;
    const capture = fromThrown(thrown, 'error', 'vue', recorder);
    const note = `${trailOf((component as { $?: Instance } | null)?.$)} (${doing})`.trim();
    recorder.record({ ...capture, handled: true, notes: [recorder.scrubber.text(note)] }, { thrown });
  }

  /** Only Vue's own call gets a stand-in. Nuxt, for one, looks whether the handler is still its own. */
  function watchHandler(config: object): void {
    let handler: unknown = Reflect.get(config, 'errorHandler');
    const get = intercept((): unknown => {
      const isVue = typeof handler === 'function' && callersOf(callerStack())[0]?.startsWith('handleError');
      return isVue ? intercept(handler as AnyFunction, { before: recordHandled }) : handler;
    });
    Reflect.defineProperty(config, 'errorHandler', { get, set: (value) => (handler = value) });
    onAbort(signal, () => Reflect.defineProperty(config, 'errorHandler', { value: handler, writable: true }));
  }

  const boundary: Hook = { after: (result: unknown, args) => void (result === false && recordHandled(args)) };
  let current: Instance | null | undefined;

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
