/** Stack text to frames, for V8, SpiderMonkey and JavaScriptCore. Every step is linear in the text. */
import type { RawFrame } from './maps/frames.js';

/**
 * Carp's own frames are known by these function names, and not by their URL: the ES module shares its URL with the
 * app that bundles it. They are method names, which minifiers keep.
 */
const OWN = '__carp__';
const TRACED = '__carp_traced__';

const MAX_LINES = 1000;

function locate(name: string, location: string): RawFrame {
  // A place in WebAssembly is a byte's offset, and one in Firefox's own library has no file. Neither has a line to show.
  const wasm = /(?:^|:)(wasm-function\[\d{1,9}\])(?::\w{1,12})?$/.exec(location)?.[1];
  if (wasm || location.startsWith('self-hosted:')) return locate(name || (wasm ?? ''), '');
  const position = /:(\d{1,9})(?::(\d{1,9}))?$/.exec(location);
  const isEval =
    location.startsWith('eval at ') ||
    / line \d{1,9} > /.test(location) ||
    (!!position && location.startsWith('<anonymous>'));
  if (!position) return { function: name, url: '', line: 0, column: 0, isEval };
  const url = isEval ? '' : location.slice(0, position.index);
  return { function: name, url, line: Number(position[1]), column: Number(position[2] ?? 1), isEval };
}

/** The function that webpack wraps a module in, such as `./src/a.js`. */
const MODULE_WRAPPER = /\.\/.{1,500}\.\w{2,6}$/;

/** Firefox names a function after those around it, `outer/inner`, and ends an anonymous one with `<`. */
function ownName(name: string): string {
  if (name.endsWith('<') || /^(?:global|module|eval) code$/.test(name)) return '';
  return MODULE_WRAPPER.test(name.slice(0, 600)) ? name : name.slice(name.lastIndexOf('/') + 1);
}

/** V8 names a function after its receiver, and after variables nearby that the rewrite or Vue's compiler declares. */
const INFERRED =
  /^(?:Object|Module|Proxy|Window|null|_create\w+)\.|\.?(?:<anonymous>$|__carp(?:At|\d)\w*|_cache\.<computed>)/g;

/** `async new Name [as alias] (location)`, or a bare location. Tools that rewrite stacks move `async` and drop the space. */
function parseV8(line: string): RawFrame {
  const text = line.replace(/^\s*at (?:async )?(?:new )?/, '');
  // Both the name and the location may hold a bracket of their own.
  const opens = [/\((?:async )?(?:[a-z-]{2,30}:|eval at |<anonymous>)/, /(?<= )\(/, /\(/].map((form) =>
    text.search(form),
  );
  const open = opens.find((index) => index >= 0);
  if (open === undefined || !text.endsWith(')')) return locate('', text);
  const [name = ''] = text.slice(0, open).trimEnd().split(' [as ', 1);
  const location = text.slice(open + 1, -1).replace(/^async /, '');
  return locate(name.replace(INFERRED, ''), location);
}

/** `cause*name/<@location`, or a bare location. Both the name and the location may hold an @ of their own. */
function parseGecko(line: string): RawFrame {
  const isBare = /^[a-z-]{2,30}:\/\//.test(line);
  const beforeUrl = line.search(/@[a-z-]{2,30}:/);
  const at = isBare ? -1 : beforeUrl < 0 ? line.indexOf('@') : beforeUrl;
  const called = line.slice(0, Math.max(at, 0));
  const name = ownName(called.slice(called.lastIndexOf('*') + 1).replace(/^async /, ''));
  const location = line.slice(at + 1);
  // WebKit gives eval code no location at all.
  return location ? locate(name, location) : { ...locate(name, ''), isEval: true };
}

const markAsync = (frame: RawFrame, isAsync: boolean): RawFrame => (isAsync ? { ...frame, isAsync } : frame);

/** The place that called eval, which is all there is to go by when eval code runs from a timer. */
function evalOrigin(stack: string): RawFrame[] {
  const [line = ''] = stack.slice(Math.max(0, stack.search(/eval at | line \d{1,9} > /))).split('\n', 1);
  const inV8 = /\(([a-z-]{2,30}:\/\/\S{1,2000}:\d+:\d+)\)/.exec(line.slice(0, 4000))?.[1];
  const inGecko = /@(\S{1,2000}) line (\d+) > /.exec(stack.slice(0, 4000));
  const location = inV8 ?? (inGecko && `${inGecko[1]}:${inGecko[2]}`);
  return location ? [locate('', location)] : [];
}

/** `args` are the arguments of the traced calls on the stack, innermost first. */
export function parseStack(stack: string, args: string[] = []): RawFrame[] {
  const lines = stack.split('\n', MAX_LINES).map((line) => line.trimEnd());
  const v8Lines = lines.filter((line) => /^\s+at /.test(line));
  const parsed = v8Lines.length
    ? v8Lines.map((line) => markAsync(parseV8(line), /^\s*at async |\(async [a-z-]{2,30}:/.test(line)))
    : lines
        .filter(
          (line) =>
            /^(?:[a-z-]{2,30}:\/\/|\[native code\])|@(?:\[(?:native|wasm) code\])?$/.test(line) ||
            (line.includes('@') && /:\d{1,9}$|wasm-function\[\d{1,9}\](?::\w{1,12})?$/.test(line)),
        )
        .map((line) => markAsync(parseGecko(line), /^(?:async |[^@*:]{1,100}\*)/.test(line)));

  // Arguments that were noted for some other throw must not be shown as this one's.
  const argsFit = parsed.filter((frame) => frame.function.includes(TRACED)).length === args.length;
  const frames: RawFrame[] = [];
  let traced = 0;
  for (const [index, frame] of parsed.entries()) {
    // WebKit has a nameless native frame for the proxy around each of Carp's traps.
    if (!frame.function && !frame.url && !frame.isEval && parsed[index - 1]?.function.includes('__carp_')) continue;
    if (frame.function.includes(TRACED)) {
      const callee = frames.at(-1);
      const text = args[traced++];
      if (callee && argsFit && text !== undefined) callee.call ??= { args: text };
    } else if (!frame.function.includes(OWN)) {
      // Under webpack's eval settings, a module's wrapper is only the line that calls eval.
      const callsEval = frames.slice(-2).some(({ url, isEval }) => isEval || url.startsWith('webpack'));
      const isWrapper = callsEval && frame.url.startsWith('http') && MODULE_WRAPPER.test(frame.function.slice(0, 600));
      frames.push(isWrapper ? { ...frame, isRuntime: true } : frame);
    }
  }
  if (frames.some((frame) => frame.url) || !frames.some((frame) => frame.isEval)) return frames;
  const origin = evalOrigin(stack);
  // Code that was typed into DevTools, or sent by a test tool, has nothing but its own lines.
  return origin.length
    ? [...frames, ...origin]
    : frames.map((frame) => (frame.line ? { ...frame, url: '(eval)' } : frame));
}
