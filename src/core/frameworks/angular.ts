import { type Adapter, callerOf, hasGlobal, isTellingError, ownHandlerVerdict } from './adapter.js';

/** Only V8 gives the name of the class, which a minifier may have shortened. */
const OWN_HANDLER = /^(?:(?:\w*ErrorHandler\d*|[\w$]{1,3})\.)?handleError$/;

export const angular: Adapter = ({ level }, origin, realm) => {
  if (level !== 'error' || !hasGlobal(realm, 'ngDevMode')) return undefined;
  const [first, error] = origin.logged ?? [];
  if (first !== 'ERROR' || !OWN_HANDLER.test(callerOf(origin.callStack))) return ownHandlerVerdict(origin);
  // Angular hears the window's events as well. It logs their errors and cancels them, which is not to handle them.
  return { crash: { error }, ...(isTellingError(realm) && { isComment: true, handled: false }) };
};
