import * as React from 'react';
import { annotate, componentTrail } from '../core/frameworks/annotation.js';
import { componentNames } from '../core/frameworks/react-owners.js';
import { intercept } from '../core/hooks/intercept.js';
import { type Annotation, shared } from '../core/shared.js';

interface ErrorInfo {
  componentStack?: string | null | undefined;
}

export type ErrorHandler = (error: unknown, info: ErrorInfo) => void;

export interface RootHandlers {
  onUncaughtError: ErrorHandler;
  onCaughtError: ErrorHandler;
  onRecoverableError: ErrorHandler;
}

/** Exported from React 19.1 on, in development builds only. The lookup keeps bundlers from insisting on it. */
function ownerStack(): string | null | undefined {
  return Reflect.get(React, 'captureOwnerStack')?.();
}

/** Hands an error to the page as uncaught, which is what a framework does when it has no handler. */
function uncaught(): (error: unknown) => void {
  return globalThis.reportError ?? console.error;
}

function handler(
  outcome: Annotation,
  log: () => (error: unknown) => void,
  own: ErrorHandler | undefined,
): ErrorHandler {
  return (error, info) => {
    const note = componentTrail(componentNames(info.componentStack ?? ''));
    intercept(log(), { before: () => annotate({ ...outcome, note, ownerStack: ownerStack() }) })(error);
    own?.(error, info);
  };
}

/**
 * Options for `createRoot` or `hydrateRoot`. They log as React would, with the component trail and the owner stack,
 * and then call any handlers in `options`. It adds something only where Carp loads after React does.
 */
export function carpRootOptions<Options extends object = object>(
  options?: Options & Partial<RootHandlers>,
): Options & RootHandlers {
  if (Number.parseInt(React.version, 10) < 19) {
    throw new Error(`Carp: carp-overlay/react needs React 19, and this is ${React.version}. Carp works without it.`);
  }
  shared().ownerStack = ownerStack;
  return {
    ...(options as Options),
    onUncaughtError: handler({}, uncaught, options?.onUncaughtError),
    onCaughtError: handler({ handled: true }, () => console.error, options?.onCaughtError),
    onRecoverableError: handler({ isRecovered: true }, uncaught, options?.onRecoverableError),
  };
}
