import { type Adapter, hasGlobal } from './adapter.js';

/** The router's own error page logs the error each time that React renders it. */
const ERROR_PAGE = /RootDefaultErrorBoundary|DefaultErrorComponent/;

export const reactRouter: Adapter = {
  isPresent: hasGlobal('__reactRouterVersion'),
  judge: ({ level }, { thrown, callStack = '' }) =>
    level === 'error' && thrown !== undefined && ERROR_PAGE.test(callStack)
      ? { crash: { error: thrown }, mayRepeat: true }
      : undefined,
};
