import { type Framework, hasGlobal } from './framework.js';

/** The router's own error page logs the error each time that React renders it. */
const ERROR_PAGE = /RootDefaultErrorBoundary|DefaultErrorComponent/;

export const reactRouter: Framework = ({ level }, { thrown, callStack = '' }, realm) =>
  level === 'error' && thrown !== undefined && ERROR_PAGE.test(callStack) && hasGlobal(realm, '__reactRouterVersion')
    ? { crash: { error: thrown }, mayRepeat: true }
    : undefined;
