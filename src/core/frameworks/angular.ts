import { callerOf, type Framework, hasGlobal, isTellingError, ownHandlerFinding } from './framework.js';

/** Only V8 gives the name of the class, which a minifier may have shortened. */
const OWN_HANDLER = /^(?:(?:\w*ErrorHandler\d*|[\w$]{1,3})\.)?handleError$/;

export const angular: Framework = ({ level }, origin, realm) => {
  if (level !== 'error' || !hasGlobal(realm, 'ngDevMode')) return undefined;
  const [first, error] = origin.logged ?? [];
  if (first !== 'ERROR' || !OWN_HANDLER.test(callerOf(origin.callStack))) return ownHandlerFinding(origin);
  // Angular hears the window's events as well. It logs their errors and cancels them, which is not to handle them.
  return { crash: { error }, ...(isTellingError(realm) && { isComment: true, handled: false }) };
};
