/** Runs in the page, for `vue-tags.ts`. It is served as it is, so it imports types only. */
import type { Shared } from '../../core/shared.js';

interface VNode {
  type: string | symbol | { name?: string; __name?: string; __file?: string };
  component?: Instance;
}

interface Instance {
  vnode: VNode;
  parent: Instance | null;
  isMounted: boolean;
  isUnmounted: boolean;
  /** Vue 3.5 has `flags`, and 3.4 `_runnings`. */
  effect?: { flags?: number; _runnings?: number };
}

const LOADER = /^(?:img|audio|video|source|track|link|script|image|use)$/;
/** `noteTag`, its wrapper, and the template. */
const DEPTH = 3;

const tags = new WeakMap<object, Error>();
/** The component that Vue has most lately begun to mount or update. */
let latest: Instance | undefined;
const instances = new Set<WeakRef<Instance>>();
const known = new WeakSet<Instance>();
const collected = new FinalizationRegistry<WeakRef<Instance>>((ref) => instances.delete(ref));

function noteInstance(instance: Instance): void {
  if (!latest) Promise.resolve().then(() => (latest = undefined));
  latest = instance;
  if (known.has(instance)) return;
  const ref = new WeakRef(instance);
  known.add(instance);
  instances.add(ref);
  collected.register(instance, ref);
}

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
      if (value) noteInstance(value);
    },
  });
}

/** Whether a component and its parents have these names, as Vue's warnings spell them. */
function hasTrail(instance: Instance | null, [first, ...outer]: string[]): boolean {
  if (!first || !instance) return !first;
  const plain = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  const { name, __name, __file } = instance.vnode.type as Exclude<VNode['type'], string | symbol>;
  const own = name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1];
  return (!own || plain(own) === plain(first)) && hasTrail(instance.parent, outer);
}

/** Vue copies some vnodes, and the copies have no tag. */
const frameOf = (vnode: VNode | undefined): string | undefined =>
  vnode &&
  tags
    .get(vnode)
    ?.stack?.split('\n')
    .filter((line) => /:\d/.test(line))[DEPTH - 1];

const RUNNING = 2;
const isUpdating = ({ effect }: Instance): boolean => !!((effect?.flags ?? 0) & RUNNING || effect?._runnings);

/** Of several components with one trail, it is the one that Vue is working on. Failing that, their tags must be one. */
function tagOf(trail: string[]): string | undefined {
  for (let instance = latest; instance; instance = instance.parent ?? undefined)
    if (!instance.isMounted && hasTrail(instance, trail)) return frameOf(instance.vnode);
  const live = [...instances]
    .flatMap((ref) => ref.deref() ?? [])
    .filter((instance) => !instance.isUnmounted && hasTrail(instance, trail));
  const meant = live.some(isUpdating) ? live.filter(isUpdating) : live;
  const [frame, ...others] = new Set(meant.map(({ vnode }) => frameOf(vnode)));
  return others.length ? undefined : frame;
}

const shared = (globalThis as unknown as Record<symbol, Shared | undefined>)[Symbol.for('carp-overlay')];
if (shared) {
  shared.vueTag = (trail, element) =>
    element ? frameOf((element as { __vnode?: VNode }).__vnode) : trail[0] && tagOf(trail);
}
