/** What rewritten code calls. It is served behind the core, so that neither of the page's scripts carries it. */

import { attempt } from '../../platform/attempt.js';
import type { Note, Step, TakeNote } from '../contract.js';
import { onBody } from './answers.js';
import { onDraft, onRecord } from './captures.js';
import { isLoose, noteDealtWith, noteLoose } from './caught.js';
import { combinator } from './combinators.js';
import { attach, core } from './core.js';
import { handler, imported, onBadBody, returned, step } from './promises.js';
import { watchProxies } from './proxies.js';
import { handedOnSpellings, noteSecret, noteSuspect } from './secrets.js';
import { isSteering, noteAbort } from './steering.js';
import { hideInsertedText } from './text.js';
import { isTraced, noteSeen, noteThrow, type Throw, throwsOf } from './throws.js';
import { clock, handIn } from './traces.js';

/** Returns a stand-in for the note's value, or nothing. */
type Reaction = (value: unknown, ...more: unknown[]) => unknown;

const ROOM = 500;
const descend = (depth: number): number => depth && 1 + descend(depth - 1);

/** Near an overflow of the stack, work could fail half way, or inside a promise that nothing would handle. */
const safely =
  (react: Reaction): Reaction =>
  (value, ...more) =>
    attempt(() => descend(ROOM)) && core.isListening() && core.guarded(() => react(value, ...more));

/** For work that a healthy app asks for all the time. It makes no promise, so an overflow only leaves it undone. */
const lightly =
  (react: Reaction): Reaction =>
  (value, owner) =>
    core.isListening() && react(value, owner);

const onTrouble = (react: (thrown: unknown) => unknown): Reaction =>
  safely((thrown) => void (isSteering(thrown) || react(thrown)));

const noteFailure = onTrouble((thrown) => {
  noteSeen(thrown);
  noteLoose(thrown);
});

const reactions: Record<Exclude<Step, 'left' | 'failed'>, Reaction> = {
  loaded: (reader) => Object.setPrototypeOf(reader, clock),
  took: onTrouble((thrown) => {
    noteSeen(thrown);
    noteDealtWith(thrown);
  }),
  made: onTrouble(noteSeen),
  threw: onTrouble((thrown) => {
    core.tieToFailing(thrown);
    noteThrow(thrown);
    noteLoose(thrown, true);
  }),
  secret: noteSecret,
  suspect: noteSuspect,
  aborted: safely(noteAbort),
  handler: lightly(handler),
  step: lightly(step),
  returned: safely(returned),
  imported: safely(imported),
  all: lightly(combinator((_fulfilled, rejected) => !rejected)),
  race: lightly(combinator((fulfilled, rejected) => !fulfilled && !rejected)),
  allSettled: lightly(combinator(() => false)),
};

function onLeaving([value, how, index, since, ...values]: Note, outlines: string[]): void {
  const known = (): Throw | undefined => (how === 'failed' ? throwsOf(value).at(-1) : undefined);
  // An error passes through many calls, and only the first has anything new to say of it.
  if (how === 'failed' && !(isLoose(value) && isTraced(known()))) noteFailure(value);
  const own = known();
  handIn(outlines[index as number] as string, since as number, values, own?.isGivenUp ? undefined : own?.traces.at(-1));
}

/** A stack is cut at the frame of this name, so that the runtime's own frames are in no report. */
const { __carp__: takeNote }: Record<'__carp__', TakeNote> = {
  __carp__(note, outlines) {
    const [value, how, ...more] = note;
    return (how === 'left' || how === 'failed' ? onLeaving(note, outlines) : reactions[how](value, ...more)) || value;
  },
};

if (!('__carp__' in globalThis)) {
  hideInsertedText();
  if (attach({ onRecord, onDraft, onBody, onBadBody })) {
    Object.defineProperty(globalThis, '__carp__', { value: takeNote, configurable: true });
    core.config.scrubber.known.handedOn = handedOnSpellings;
    core.guarded(watchProxies);
  }
}
