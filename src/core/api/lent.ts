/** What the core lends to the rewrite's runtime, which would otherwise carry copies of these functions. */
import { HOLDS_VALUE, namesSecret } from '../../redact/keys.js';
import { spellingsOf } from '../../redact/known.js';
import { isJumbled } from '../../redact/random.js';
import { mayNote } from '../call-sites/budget.js';
import { derive } from '../call-sites/derive.js';
import { tieToFailing } from '../call-sites/evidence.js';
import { afterRejections } from '../call-sites/turns.js';
import { recordCapture } from '../frameworks/findings.js';
import { guarded } from '../hooks/guard.js';
import { handlerOf, outsideHook } from '../hooks/intercept.js';
import { here, stackAt } from '../hooks/stacks.js';
import { config } from '../options/in-force.js';
import type { Core } from '../runtime.js';
import { isListening } from '../sources/takers.js';
import { typeAndLength } from '../values/company.js';
import { causesIn, fromThrown, isErrorLike } from '../values/describe.js';
import { classesOf, errorText, isError, isObject, read, readText, withoutWarnings } from '../values/inspect.js';
import { snapshotter } from '../values/snapshot.js';
import { framesOf, innermostFrames } from '../values/stack-text.js';

export const lent: Core = {
  causesIn,
  classesOf,
  config,
  derive,
  errorText,
  framesOf,
  fromThrown,
  guarded,
  handlerOf,
  here,
  innermostFrames,
  isError,
  isErrorLike,
  isListening,
  isObject,
  afterRejections,
  mayNote,
  outsideHook,
  read,
  readText,
  record: recordCapture,
  snapshotter,
  stackAt,
  tieToFailing,
  withoutWarnings,
  typeAndLength,
  namesSecret,
  spellingsOf,
  isJumbled,
  HOLDS_VALUE,
};
