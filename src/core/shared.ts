import type { Citation } from '../report/capture.js';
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
  isRecovered?: boolean;
  note?: string;
  citations?: Citation[];
  ownerStack?: string | null | undefined;
}

/** What the copies of Carp in a page share, so that a library's imported carp() finds the page's script tag. */
export interface Shared {
  version: number;
  reporter?: Reporter;
  /** Above zero while console calls and errors are Carp's own doing, and so no report. */
  quiet: number;
  calls: TracedCall[];
  /** The traced calls that the latest throw passed through: their arguments, innermost first, and their stack. */
  unwound?: { args: string[]; site: Error } | undefined;
  complaints: WeakMap<object, Complaint>;
  /** Set while React or the app logs an error that React has caught. */
  annotation?: Annotation | undefined;
  /** React's `captureOwnerStack`, where `carp-overlay/react` has given it. */
  ownerStack?(): string | null | undefined;
  /** Set by the Vite plugin. Gives the frame of the template's tag for an element, or else for a component. */
  vueTag?(trail: string[], element?: unknown): string | undefined;
}

/** The version of `Shared` and `Reporter`. Copies of different versions use nothing of each other. */
const VERSION = 2;
const KEY = /* @__PURE__ */ Symbol.for('carp-overlay');

export const sharedOf = (realm: object): Shared | undefined => Reflect.get(realm, KEY);

let state: Shared | undefined;

export function shared(): Shared {
  if (state) return state;
  const found = sharedOf(globalThis);
  state = found?.version === VERSION ? found : { version: VERSION, quiet: 0, calls: [], complaints: new WeakMap() };
  if (!found?.reporter) Reflect.set(globalThis, KEY, state);
  return state;
}

/** Whether a copy of another version has the page. This copy's carp() is then a plain warning, which that one hears. */
export const isOutsider = (): boolean => shared() !== sharedOf(globalThis);
