import { type Adapter, hasGlobal, isTellingError } from './adapter.js';

/** SES hears each of the window's errors, logs it in several lines and cancels it, which is not to handle it. */
export const ses: Adapter = {
  isPresent: hasGlobal('harden'),
  judge: (_capture, { logged, realm = globalThis }) =>
    logged && isTellingError(realm) ? { isComment: true, handled: false } : undefined,
};
