import { type Adapter, hasGlobal } from './adapter.js';

/** The router's own error page logs the error each time that React renders it. */
const ERROR_PAGE = /RootDefaultErrorBoundary|DefaultErrorComponent/;

export const reactRouter: Adapter = ({ level }, { thrown, callStack = '' }, realm) =>
  level === 'error' && thrown !== undefined && ERROR_PAGE.test(callStack) && hasGlobal(realm, '__reactRouterVersion')
    ? { crash: { error: thrown }, mayRepeat: true }
    : undefined;
