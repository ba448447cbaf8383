import type { Framework } from './framework.js';

let isTelling = false;

/** A promise library, such as Bluebird, fires the browser's event for a rejection, and then logs it as well. */
export const promiseLibrary: Framework = ({ source, message }, { event, logged }) => {
  if (source === 'rejection' && event?.isTrusted === false) {
    isTelling = true;
    Promise.resolve().then(() => (isTelling = false));
  }
  return isTelling && logged && /unhandled.{0,20}rejection/i.test(message) ? { isComment: true } : undefined;
};
