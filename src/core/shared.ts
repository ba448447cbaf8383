import type { Capture } from '../report/capture.js';
import type { Reporter } from './contract.js';

/** A traced function that is running. */
export interface TracedCall {
  target: unknown;
  args: unknown[];
}

/** What croak() or confess() knew when it threw. Nothing in it is read unless the error is reported. */
export interface Complaint {
  byCaller: boolean;
  site: Error;
  args: string[];
}

/** What is known of an error that React has caught. */
export interface Annotation {
  handled?: boolean;
  note?: string;
  ownerStack?: string | null | undefined;
}

/** Runs the code of `carp.rest.js`, given what it needs of the core. */
export type LinkRest = (...coreExports: unknown[]) => unknown;

/**
 * What every copy of Carp in a realm shares, so that a library's imported carp() finds the page's script tag.
 * Copies of different releases meet here: add fields, never change them.
 */
export interface Shared {
  reporter?: Reporter;
  /** `carp.rest.js` calls this as it loads. */
  onRest?: (buildId: string, link: LinkRest) => void;
  /** Above zero while console calls and errors are Carp's own doing, and so no report. */
  quiet: number;
  calls: TracedCall[];
  /** The traced calls that the latest throw passed through: their arguments, innermost first, and their stack. */
  unwound?: { args: string[]; site: Error } | undefined;
  complaints: WeakMap<object, Complaint>;
  /** The annotation of whatever is recorded meanwhile. */
  remark?: Annotation | undefined;
  /** Hears of each capture inside the app's own call, for a tool that must have it before the page can go. */
  onCapture?: (capture: Capture) => void;
  /** These are set by the Vite plugin's runtime. It adds to each capture, and to the first of its kind in a batch. */
  onRecord?(capture: Capture, origin: object): void;
  onDraft?(capture: Capture): void;
  /** A body could not be read or parsed. `stack` is that of the call. */
  onBadBody?(error: unknown, stack: string): void;
  /** Set by the Vite plugin. Gives the frame of the template's tag for an element, or else for a component by name. */
  vueTag?(component: string, element: unknown): string | undefined;
  /** A framework's own stack, asked for at each console call. */
  ownerStack?: () => string | null | undefined;
}

type Realm = Record<symbol, Shared | undefined>;

export function sharedOf(realm: object): Shared | undefined {
  return (realm as Realm)[Symbol.for('carp-overlay')];
}

let state: Shared | undefined;

export function shared(): Shared {
  if (!state) {
    state = sharedOf(globalThis) ?? { quiet: 0, calls: [], complaints: new WeakMap() };
    (globalThis as unknown as Realm)[Symbol.for('carp-overlay')] = state;
  }
  return state;
}
