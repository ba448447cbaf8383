/**
 * All the text that the rewrite inserts. `runtime/text.ts` knows these forms, so that it can take them out again after a
 * tool has reprinted them. They use no syntax that a compiler would lower, and no plain assignment, after whose variable
 * V8 would name the app's anonymous functions.
 */
import { createHash } from 'node:crypto';
import { type Outline, RUNTIME, type Step, UNTIMED } from '../contract.js';

/** What a function says of itself in its notes. */
export interface Signature {
  index: number;
  isTimed: boolean;
  /** An expression for each argument. Those in `copied` are read as the call begins. */
  values: string[];
  copied: string[];
}

export interface Forms {
  /** The module's first statement and its last ones. The last are hoisted, so they serve in an import cycle too. */
  prologue: string;
  epilogue(outlines: Outline[]): string;
  /** Goes before an expression that is passed through the runtime. `close` or `closeLeaving` goes after it. */
  open(step?: Step): string;
  close(step: Step, owner?: string): string;
  closeLeaving(signature: Signature): string;
  /** A statement that hands in the call's arguments, if the clock has moved. */
  leaving(signature: Signature): string;
  /** Go around a function's statements. */
  head(signature: Signature): string;
  tail(signature: Signature): string;
  /** Go around the block of a `try` that has a `catch`. The app's own clause may not name the error at all.
   * `depth` counts the `try` blocks around this one, since a label may not stand inside its like. */
  tryHead(depth: number): string;
  tryTail: string;
}

/** The names differ from file to file, so a bundler that joins modules has no cause to change them. */
export function formsFor(file: string): Forms {
  const pass = RUNTIME + createHash('sha1').update(file).digest('hex').slice(0, 8);
  const send = `${pass}_`;
  /** Much that has a secret's name is no text, or too short to be told from data, and is worth no note. */
  const passText = `${pass}T`;
  const runtime = `globalThis.${RUNTIME}`;
  const hasMoved = `__carpAt!==${pass}.time`;

  const call = ({ index, values, copied }: Signature): string =>
    [
      index,
      '__carpAt',
      ...values.map((value) => (copied.includes(value) ? `__carp${copied.indexOf(value)}` : value)),
    ].join();
  /** The call's time moves up, so a call that goes on hands in nothing twice. */
  const left = (signature: Signature): string => `[${pass},"left",${call(signature)},__carpAt+=${pass}.time-__carpAt]`;
  /** To send the note may overflow the stack, which must not replace what is being thrown. */
  const rethrow = (rest: string): string =>
    `catch(__carpError){try{${send}([__carpError,${rest}])}catch{}throw __carpError}`;

  return {
    prologue: `${pass}(${pass},[${pass},"loaded"]);`,
    epilogue: (outlines) =>
      `\nfunction ${pass}(value,note){return note?${send}(note.with(0,value)):value}\n` +
      `function ${passText}(value,note){return typeof value==="string"&&value.length>5?${pass}(value,note):value}\n` +
      `function ${send}(note){try{if(${runtime})return ${runtime}(note,` +
      `${JSON.stringify(outlines.map((outline) => JSON.stringify(outline)))})}catch{}return note[0]}\n`,
    open: (step) => `${step === 'secret' || step === 'suspect' ? passText : pass}(`,
    close: (step, owner) => `,[${pass},"${step}"${owner ? `,${owner}` : ''}])`,
    closeLeaving: (signature) => `,${hasMoved}&&${left(signature)})`,
    leaving: (signature) => `;${hasMoved}&&${send}(${left(signature)});`,
    head: ({ isTimed, copied }) =>
      `var __carpAt=${isTimed ? `${pass}.time` : UNTIMED}${copied.map((name, at) => `,__carp${at}=${name}`).join('')};try{`,
    tail: (signature) => `}${rethrow(`"failed",${call(signature)}`)}`,
    tryHead: (depth) => `{__carpTry${depth}:try`,
    tryTail: `${rethrow('"took"')}}`,
  };
}
