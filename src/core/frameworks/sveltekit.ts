import { type Framework, hasGlobal, ownHandlerFinding } from './framework.js';

const WILL_RELOAD = 'The next HMR update will cause the page to reload';

export const svelteKit: Framework = ({ level, message }, origin, realm) => {
  if (!hasGlobal(realm, '__sveltekit_dev')) return undefined;
  const { thrown, callStack } = origin;
  if (message.includes(WILL_RELOAD)) return { isComment: true, notes: [WILL_RELOAD] };
  if (level !== 'error' || thrown === undefined) return undefined;
  // Where the app has no `handleError` hook, SvelteKit generates one that logs.
  return callStack?.includes('/.svelte-kit/generated/') ? { crash: { error: thrown } } : ownHandlerFinding(origin);
};
