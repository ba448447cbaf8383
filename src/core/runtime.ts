/** How the core and the rewrite's runtime meet. The runtime is bundled apart, so it shares no module's state. */

import type { Config } from '../options/config.js';
import type { Scrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';
import type { Level, Value } from '../report/types.js';
import type { Origin, RecordCapture } from './sources/record.js';
import type { Manner } from './values/manner.js';

/** What the core calls in the runtime. */
export interface Runtime {
  /** Adds to each capture, before repeats are counted. */
  onRecord(capture: Capture, origin: Origin): void;
  /** Adds to the first capture of its kind in a batch. */
  onDraft(capture: Capture): void;
  /** The app has read the body of the answer to `request`, as text or as parsed JSON. `stack` is where it asked. */
  onBody(body: unknown, request: { method: string; url: string }, stack: string): void;
  /** A response's body could not be read or parsed. `stack` is that of the call that asked for the body. */
  onBadBody(error: unknown, stack: string): void;
}

/** What the runtime uses of the core. Each function is described where `api/lent.ts` imports it from. */
export interface Core {
  /** The options in force, at any time. */
  config: Config;
  record: RecordCapture;
  isListening(): boolean;
  tieToFailing(thrown: unknown): void;
  fromThrown(value: unknown, level: Level, source: string, config: Config): Capture;
  snapshotter(scrubber: Scrubber, typed: Set<string>, manner: Manner): (value: unknown) => Value;

  guarded<T>(task: () => T): T | undefined;
  mayNote(place: string, share?: number): boolean;
  afterRejections(): Promise<void>;
  withoutWarnings<T>(task: () => T): T;
  derive<T>(promise: Promise<T>, onValue: undefined, onReason: (reason: unknown) => unknown): Promise<T>;
  handlerOf(hook: {
    before?(args: unknown[]): undefined;
    after?(result: never, args: unknown[]): undefined;
  }): ProxyHandler<(...args: unknown[]) => unknown>;

  here(): Error;
  stackAt(site: Error): string;
  outsideHook(stack: string): string;
  framesOf(error: unknown): string;
  innermostFrames(stack: string): RegExpExecArray[];

  isObject(value: unknown): value is object;
  isError(value: unknown): value is Error;
  isErrorLike(value: unknown): boolean;
  classesOf(value: unknown): string[];
  causesIn(error: unknown): unknown[];
  read(value: unknown, key: string): unknown;
  readText(value: unknown, key: string): string;
  errorText(error: unknown, key: 'name' | 'message' | 'stack'): string;

  HOLDS_VALUE: RegExp;
  namesSecret(name: string, isSecret: Scrubber['isSecret']): boolean;
  spellingsOf(secret: string): string[];
  isJumbled(text: string): boolean;
  typeAndLength(value: unknown): string | undefined;
}

export let runtime: Runtime | undefined;

export function setRuntime(given: Runtime): void {
  runtime = given;
}
