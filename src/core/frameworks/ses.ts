import { type Framework, hasGlobal, isTellingError } from './framework.js';

/** SES hears each of the window's errors, logs it in several lines and cancels it, which is not to handle it. */
export const ses: Framework = (_capture, { logged }, realm) =>
  logged && hasGlobal(realm, 'harden') && isTellingError(realm) ? { isComment: true, handled: false } : undefined;
