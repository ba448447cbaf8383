/** Located frames to the frames of a report: path, package, and whether each is library or wrapper. */

import type { Config } from '../options/config.js';
import { matches } from '../options/matches.js';
import { redactName } from '../redact/code.js';
import { MAX_PATH } from '../report/limits.js';
import type { Frame } from '../report/types.js';
import { excerptOf } from './maps/excerpt.js';
import type { Located } from './maps/frames.js';
import { isExtension, isRuntime, isZoneScript, npmPackage } from './packages.js';
import { projectPath } from './paths.js';

/** Engines name a function that has replaced a console method after the console, as in `console.warn`. */
const CONSOLE_WRAPPER = /(?:^|\.)console\.[^.]+$/;

/** The name of whatever is not the app, if the frame lies in it. */
function foreignPackage(located: Located, name: string): string | undefined {
  const { url, source = url, bundled = '' } = located;
  const isMapped = located.source !== undefined;
  if (isExtension(url)) return 'browser extension';
  if (located.isRuntime || isRuntime(url, source, name, isMapped)) return 'bundler runtime';
  if (!isMapped && isZoneScript(url)) return 'zone.js';
  // A server's frame that React has replayed names a chunk, which may hold anyone's code.
  if (!isMapped && url.startsWith('about://React/')) return 'server';
  // A package's own map names its sources as if it were the project, so the served URL counts too.
  return npmPackage(source) ?? npmPackage(url) ?? npmPackage(bundled);
}

export function classify(located: Located, { settings, scrubber }: Config): Frame {
  const { url, line, column, call, via } = located;
  const name = redactName(located.function, scrubber, 200);
  const marks = { ...call, ...(via && { via }) };
  if (!url) {
    return {
      file: '',
      line: 0,
      column: 0,
      function: name,
      package: located.isEval ? 'eval' : 'native',
      library: true,
      ...marks,
    };
  }

  const mapped = located.source !== undefined;
  const source = located.source ?? url;
  const file = redactName(
    projectPath(source, { ...settings, root: settings.root || (located.root ?? '') }),
    scrubber,
    MAX_PATH,
  );
  const names = [url, source, file];
  const foreign = foreignPackage(located, name);
  const named = Object.entries(settings.packages).find(([, patterns]) => matches([patterns].flat(), ...names));
  const owner = named?.[0] ?? (foreign && redactName(foreign, scrubber, MAX_PATH)) ?? file;
  const isLibrary = !!(foreign || located.isIgnored || matches(settings.library, ...names));
  const library = isLibrary && !matches(settings.app, ...names);

  const frame: Frame = { file, line, column, function: name, package: owner, library, mapped, ...marks };
  if (library && frame.parameters) {
    delete frame.args;
    delete frame.parameters;
  }
  if (located.isPassed || matches(settings.wrappers, ...names) || CONSOLE_WRAPPER.test(name)) frame.wrapper = true;
  return frame;
}

/** App frames get an excerpt, and so does the first frame of each library, which "Treat as mine" would blame. */
export function classifyAll(stack: Located[], config: Config): Frame[] {
  const libraries = new Set<string>();
  // The frames of a recursion share one excerpt, which is then redacted and stored once.
  const repeats = new Map<Located, Frame>();
  return stack.map((located) => {
    const repeat = repeats.get(located);
    if (repeat) return { ...repeat };
    const frame = classify(located, config);
    repeats.set(located, frame);
    if (located.surroundings && !(frame.library && libraries.has(frame.package))) {
      frame.excerpt = excerptOf(located.surroundings, config.scrubber);
    }
    libraries.add(frame.package);
    return frame;
  });
}
