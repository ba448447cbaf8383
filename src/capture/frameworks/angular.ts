import { type Adapter, callersOf, hasGlobal, isTellingError } from './adapter.js';

/** Only V8 gives the name of the class, which a minifier may have shortened. */
const OWN_HANDLER = /^(?:(?:\w*ErrorHandler\d*|[\w$]{1,3})\.)?handleError$/;

export const angular: Adapter = {
  isPresent: hasGlobal('ngDevMode'),
  judge({ level }, { logged = [], thrown, callStack = '', realm = globalThis }) {
    if (level !== 'error') return undefined;
    const [first, error] = logged;
    if (first !== 'ERROR' || !OWN_HANDLER.test(callersOf(callStack)[0] ?? ''))
      // The app's own ErrorHandler has a method of this name.
      return thrown !== undefined && /\bhandleError\b/.test(callStack) ? { handled: true } : undefined;
    // Angular hears the window's events as well. It logs their errors and cancels them, which is not to handle them.
    return { crash: { error }, ...(isTellingError(realm) && { isComment: true, handled: false }) };
  },
};
