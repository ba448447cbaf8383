/** What rewritten code calls in the page. The plugin serves it behind the core, so that neither script carries it. */
import { guarded } from '../../core/hooks/guard.js';
import { intercept } from '../../core/hooks/intercept.js';
import { shared } from '../../core/shared.js';
import { attempt } from '../../platform/attempt.js';
import type { Entered, Helpers } from '../contract.js';
import { onDraft, onRecord } from './captures.js';
import { noteDealtWith, noteLoose } from './caught.js';
import { combinator } from './combinators.js';
import { attach, core } from './core.js';
import { handler, imported, onBadBody, returned, step } from './promises.js';
import { watchProxies } from './proxies.js';
import { noteSecret } from './secrets.js';
import { isSteering, noteAbort } from './steering.js';
import { noteSeen, noteThrow } from './throws.js';
import { clock, handIn, hasOpenTraces, leaving } from './traces.js';

const ROOM = 500;
const descend = (depth: number): number => depth && 1 + descend(depth - 1);

/** Near an overflow of the stack, work could fail half way, or inside a promise that nothing would handle. */
const mayWork = (): boolean => !!attempt(() => descend(ROOM)) && !!shared().reporter?.isListening();

/** A fault in `task` never reaches the app, which gets what that returns, or else what it passed. */
const passing = (task: (value: unknown, more?: unknown) => unknown): (<T>(value: T, more?: unknown) => T) =>
  intercept(<T>(value: T, more?: unknown): T => ((mayWork() && guarded(() => task(value, more))) || value) as T);

const unlessSteering = (task: (value: unknown) => unknown): (<T>(value: T) => T) =>
  passing((value) => void (isSteering(value) || task(value)));

function onLeft(site: string, entered: Entered, values: unknown[]): void {
  const left = leaving(site, values);
  const [time, thrown] = Array.isArray(entered) ? entered : [entered];
  const isTrouble = Array.isArray(entered) && !isSteering(thrown);
  handIn(left, time, isTrouble ? noteSeen(thrown, left).traces.at(-1) : undefined);
  if (isTrouble) noteLoose(thrown);
}

const methods: Omit<Helpers, 'time'> = {
  left: intercept((site, entered, values) => {
    if ((hasOpenTraces() || Array.isArray(entered)) && mayWork()) guarded(() => onLeft(site, entered, values));
  }),
  took: unlessSteering((thrown) => {
    noteSeen(thrown);
    noteDealtWith(thrown);
  }),
  made: unlessSteering(noteSeen),
  threw: unlessSteering((thrown) => {
    core.tieToFailing(thrown);
    noteThrow(thrown);
    noteLoose(thrown, true);
  }),
  secret: noteSecret,
  aborted: passing(noteAbort),
  handler: passing(handler),
  step: passing(step),
  returned: passing(returned),
  imported: passing(imported),
  all: passing(combinator((_fulfilled, rejected) => !rejected)),
  race: passing(combinator((fulfilled, rejected) => !fulfilled && !rejected)),
  allSettled: passing(combinator(() => false)),
};

if (attach({ onRecord, onDraft, onBadBody })) {
  Object.defineProperty(globalThis, '__carp__', { value: Object.assign(clock, methods), configurable: true });
  guarded(watchProxies);
}
