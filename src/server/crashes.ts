/** Tells what is the app's trouble from what its framework and dev server say in the same process. */

import { parseStack } from '../blame/parse.js';
import { siteOf } from '../core/call-sites/site.js';
import { recordCapture } from '../core/frameworks/findings.js';
import { NEXT_SIGNAL } from '../core/frameworks/next.js';
import { patch } from '../core/hooks/hooks.js';
import { config } from '../core/options/in-force.js';
import { isFailed } from '../core/requests/requests.js';
import type { Origin, RecordCapture } from '../core/sources/record.js';
import { fromThrown } from '../core/values/describe.js';
import { classesOf, isError, isObject, read, readText } from '../core/values/inspect.js';
import { servedNow } from './served.js';

const NOT_THE_APPS = /node_modules|^node:|^$/;
const FRAMEWORK = /node_modules[\\/](?:@?react-router|@remix-run|@sveltejs|astro|nuxt|nitro|h3|vite-node)/;
/** React runs the console calls of server components again, under frames of its own making, as it renders their HTML. */
const REPLAYED = 'about://React/';
const COMPILER_WORDS = /^\.\.?\/.*\n|^Module (?:not found|build failed|parse failed)/;

/** The request in which each error was last recorded as a crash. A module that fails to load throws one error at each. */
const crashedIn = new WeakMap<object, unknown>();

/** What frameworks throw to answer a request: SvelteKit's `error(404)`, a `Response` in React Router, Nuxt's `createError`. */
const ANSWER = /^(?:Response|HttpError|Redirect|ErrorResponseImpl)$/;
/** An Error of one of the other names is the app's own. */
const ANSWERING_ERROR = /^(?:SvelteKitError|H3Error)$/;

function isSteering(thrown: unknown): boolean {
  // What a failed `fetch` gave is no answer that the app has chosen.
  if (!isObject(thrown) || isFailed(siteOf(thrown))) return false;
  const status = Number(read(thrown, 'status') ?? read(thrown, 'statusCode'));
  const names = isError(thrown) ? ANSWERING_ERROR : ANSWER;
  return (
    NEXT_SIGNAL.test(readText(thrown, 'digest')) || (status < 500 && classesOf(thrown).some((name) => names.test(name)))
  );
}

/** The bundler tells the page of its compile errors itself. Astro gives a code frame to any error, so this is no proof. */
const mayBeCompileError = (thrown: unknown): boolean =>
  !!(readText(thrown, 'plugin') || readText(thrown, 'frame')) || COMPILER_WORDS.test(readText(thrown, 'message'));

/** Records an error that has reached the framework, or the top of the process. */
export function noteCrash(thrown: unknown, source = 'uncaught'): void {
  if (isObject(thrown)) {
    const served = servedNow();
    if (crashedIn.has(thrown) && crashedIn.get(thrown) === served) return;
    crashedIn.set(thrown, served);
  }
  recordCapture(fromThrown(thrown, 'fatal', source, config), { thrown });
}

/** Who has called the console. Next.js leads the error that fails a request with a cross. */
function callerOf({ callStack = '', logged = [] }: Origin): 'app' | 'framework' | 'library' {
  if (typeof logged[0] === 'string' && logged[0].includes('⨯')) return 'framework';
  const running = parseStack(callStack).filter(({ isAsync }) => !isAsync);
  if (running.some(({ url }) => !NOT_THE_APPS.test(url))) return 'app';
  return running.some(({ url }) => FRAMEWORK.test(url)) ? 'framework' : 'library';
}

export const screened =
  (record: RecordCapture): RecordCapture =>
  (capture, origin = {}) => {
    const { thrown, callStack } = origin;
    if (isSteering(thrown) || callStack?.includes(REPLAYED)) return undefined;
    if (mayBeCompileError(thrown)) capture.needsApp = true;
    const caller = callStack === undefined ? 'app' : callerOf(origin);
    if (caller === 'app' || (thrown && caller === 'library')) return record(capture, origin);
    if (thrown && capture.level === 'error') noteCrash(thrown);
    return undefined;
  };

/** A listener of Carp's own would keep the process alive through an error that should end it. */
export function watchProcess(signal: AbortSignal): void {
  patch(process, 'emit', signal, {
    before([event, thrown]): undefined {
      if (event === 'uncaughtExceptionMonitor') noteCrash(thrown);
      if (event === 'unhandledRejection') noteCrash(thrown, 'rejection');
    },
  });
}
