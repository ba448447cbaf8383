import type { App, ComponentPublicInstance } from 'vue';
import { report } from '../api/light.js';
import { componentTrail, remarking, uncaught } from '../capture/frameworks/remark.js';
import { shared } from '../host/shared.js';

type Instance = ComponentPublicInstance | null;

function trailOf(instance: Instance): string {
  const names: string[] = [];
  for (let node = instance?.$ ?? null; node; node = node.parent) {
    const { name, __name, __file } = node.type;
    names.push(name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1] || (node.parent ? 'Anonymous' : 'Root'));
  }
  return componentTrail(names);
}

/** A plugin: `app.use(carpVue)`. Handlers that the app set before it are still called. */
export function carpVue({ config }: App): void {
  const { errorHandler, warnHandler } = config;

  config.errorHandler = {
    __carp__(error: unknown, instance: Instance, info: string): void {
      const note = `${trailOf(instance)} (${info})`.trim();
      if (!errorHandler) remarking({ note }, uncaught(), [error]);
      else if (shared().reporter?.isListening()) remarking({ note, handled: true }, report, [error]);
      errorHandler?.(error, instance, info);
    },
  }.__carp__;

  config.warnHandler = {
    __carp__(message: string, instance: Instance, trace: string): void {
      // The instance is null until its props are checked, but the trace has its name.
      const note = componentTrail(trace.match(/(?<=^\s*at <)[^\s>]+/gm) ?? []);
      remarking({ note }, console.warn, [`[Vue warn]: ${message}\n${trace}`.trim()]);
      warnHandler?.(message, instance, trace);
    },
  }.__carp__;
}
