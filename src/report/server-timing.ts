/** How a reply tells its page the id of its request. A page can read this header even for its own navigation. */
export const TIMING_NAME = 'carp';

/** Marks the reply to a request that a framework's router made for itself. */
export const FOR_ROUTER = 'carp-router';

export const timingOf = (id: string, isForRouter: boolean): string =>
  `${TIMING_NAME};desc=${id}${isForRouter ? `, ${FOR_ROUTER}` : ''}`;

export const idInTiming = (header: string | null): string | undefined => /\bcarp;desc=(\w+)/.exec(header ?? '')?.[1];
