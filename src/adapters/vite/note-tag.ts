/** Runs in the page, for `vue-tags.ts`. It is served as it is, so it imports types only. */
import type { Shared } from '../../core/shared.js';

interface VNode {
  type: string | symbol | { name?: string; __name?: string; __file?: string };
  component?: unknown;
}

const LOADER = /^(?:img|audio|video|source|track|link|script|image|use)$/;
/** `noteTag`, its wrapper, and the template. */
const DEPTH = 3;

const tags = new WeakMap<object, Error>();
/** The component that Vue has most lately begun to mount or update. */
let latest: VNode | undefined;

export function noteTag(vnode: VNode): void {
  const { type } = vnode;
  const isComponent = typeof type === 'object' || typeof type === 'function';
  if (!isComponent && !(typeof type === 'string' && LOADER.test(type))) return;
  const limit = Error.stackTraceLimit;
  if (limit) Error.stackTraceLimit = DEPTH;
  tags.set(vnode, new Error());
  if (limit) Error.stackTraceLimit = limit;
  if (!isComponent) return;

  // Vue gives a vnode its instance as it comes to it, just before it checks the props.
  let instance = vnode.component;
  Object.defineProperty(vnode, 'component', {
    get: () => instance,
    set(value) {
      instance = value;
      if (!latest) Promise.resolve().then(() => (latest = undefined));
      latest = vnode;
    },
  });
}

/** Vue copies some vnodes, and the copies go unseen. The name tells whether the warning is of the latest. */
function isNamed({ type }: VNode, component: string): boolean {
  const plain = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  const { name, __name, __file } = type as Exclude<VNode['type'], string | symbol>;
  const own = name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1];
  return !!component && (!own || plain(own) === plain(component));
}

const shared = (globalThis as unknown as Record<symbol, Shared | undefined>)[Symbol.for('carp-overlay')];
if (shared) {
  shared.vueTag = (component, element) => {
    const vnode = element ? (element as { __vnode?: VNode }).__vnode : latest && isNamed(latest, component) && latest;
    const frames =
      vnode &&
      tags
        .get(vnode)
        ?.stack?.split('\n')
        .filter((line) => /:\d/.test(line));
    return frames ? frames[DEPTH - 1] : undefined;
  };
}
