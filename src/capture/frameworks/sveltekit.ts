import { type Adapter, hasGlobal } from './adapter.js';

const WILL_RELOAD = 'The next HMR update will cause the page to reload';

export const svelteKit: Adapter = {
  isPresent: hasGlobal('__sveltekit_dev'),
  judge({ level, message }, { thrown, callStack = '' }) {
    if (message.includes(WILL_RELOAD)) return { isComment: true, notes: [WILL_RELOAD] };
    if (level !== 'error' || thrown === undefined) return undefined;
    // Where the app has no `handleError` hook, SvelteKit generates one that logs.
    if (callStack.includes('/.svelte-kit/generated/')) return { crash: { error: thrown } };
    return /\bhandleError\b/.test(callStack) ? { handled: true } : undefined;
  },
};
