/** Libraries parse, hash, compare and print functions. They get the text without what `transform/forms.ts` inserted. */

/** Inserted text that is still between the marks of `contract.ts`. A quotation may begin with the closing mark. */
const MARKED = /\f\v.*?(?:\v\f|\v\v\})|\v\f/g;

/** A tool that reprints code drops the marks, changes the spaces, and may rename a local variable. */
const REPRINTED_STATEMENTS = [
  // The clause that the rewrite adds to the app's own `try`, then the one that ends a function's body.
  /__carpTry\w*:\s*try\s*|catch\s*\(__carpError\w*\)[^"']*["']took.*?throw __carpError\w*;?\s*\}/gs,
  /var __carpAt[^{]*\{|\}\s*catch\s*\(__carpError.*?throw __carpError\w*;?\s*\}/gs,
  /__carpAt\w*\s*!==\s*\w+\.time\s*&&\s*__carp__\w+\(.*?\]\);?/gs,
];
/** The two ends of a call around an expression. Its brackets stay, since the printer may have dropped the app's own. */
const REPRINTED_CALL = /__carp__\w{8}T?(?=\()|,\s*(?:__carpAt[^[]*)?\[\s*__carp__.*?\](?=\s*\))/gs;
/** To lower `a ?? b`, SWC names a variable after the call around `a`. The rest of that name keeps it unique. */
const BORROWED_NAME = /__carp_(?=_\w{8}T\d)/g;
const FORMS = [MARKED, ...REPRINTED_STATEMENTS, REPRINTED_CALL, BORROWED_NAME];

export const asWritten = (text: string): string =>
  /__carp|\f\v/.test(text) ? FORMS.reduce((rest, form) => rest.replace(form, ''), text) : text;

const { toString: textOf } = Function.prototype;

/** The rewrite puts an empty insertion into a getter that only gives a variable. */
export const isPlainGetter = (getter: () => unknown): boolean => /^get [^{]+\{\f\v\v\f/.test(textOf.call(getter));

export function hideInsertedText(): void {
  const { prototype } = Function;
  // The name keeps the trap's frame out of reports.
  const { __carp__: apply } = {
    __carp__: (native: () => string, self: unknown): string => asWritten(native.call(self === hook ? native : self)),
  };
  const hook: () => string = new Proxy(prototype.toString, { apply });
  Reflect.set(prototype, 'toString', hook);
}
