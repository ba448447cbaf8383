import * as React from 'react';
import { componentNames } from '../capture/frameworks/react-owners.js';
import { componentTrail, remarking, uncaught } from '../capture/frameworks/remark.js';
import { shared } from '../host/shared.js';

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

function handler(handled: boolean, log: () => (error: unknown) => void, own: ErrorHandler | undefined): ErrorHandler {
  return {
    __carp__(error: unknown, info: ErrorInfo): void {
      const note = componentTrail(componentNames(info.componentStack ?? ''));
      remarking({ handled, note, ownerStack: ownerStack() }, log(), [error]);
      own?.(error, info);
    },
  }.__carp__;
}

/**
 * Options for `createRoot` or `hydrateRoot`. They log as React would, with the component trail and the owner stack,
 * and then call any handlers in `options`. Calling this also gives React's warnings their owner stacks.
 */
export function carpRootOptions<Options extends object = object>(
  options?: Options & Partial<RootHandlers>,
): Options & RootHandlers {
  shared().ownerStack = ownerStack;
  return {
    ...(options as Options),
    onUncaughtError: handler(false, uncaught, options?.onUncaughtError),
    onCaughtError: handler(true, () => console.error, options?.onCaughtError),
    onRecoverableError: handler(false, uncaught, options?.onRecoverableError),
  };
}
