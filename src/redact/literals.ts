/** Which literals in an expression of source code may become its value. */
import { stringAt } from './extent.js';
import type { Span } from './mask.js';

export interface Literal {
  span: Span;
  /** Its key, where it is a field of an object in the expression. A mere `value` says nothing. */
  field: string;
}

const MAX_EXPRESSION = 400;
/** A literal, a bracket, or what may end an expression: a mark, a line's end, a function, or the next JSX attribute. */
const PART =
  /(["'`])(?:\\.|(?!\1)[^\\])*\1|(?<![\w$.])\d{3,}\b|\/\/.*|[()[\]{},;]|=>|\b(?:function|class)\b|(?<![?:|&+=]\s{0,9})\n(?!\s*[?:|&+.])|(?<=["'}]) +[\w-]+=/g;
/** The calls that give their argument back in another form. Any other is as likely to be given a name. */
const KEEPS_ARGUMENT =
  /(?:[^\w$>)\]]|^|\b(?:ref|useRef|useState|signal|state|FormControl|encode|from|btoa|atob)(?:<.*>)?)$/;
const IS_INDEXED = /[\w$)\].]$/;
const COMPARED = /[!=]= ?$/;
const COMPARED_OR_KEY = /^ ?[!=]=|^:/;

/** `start` is where the expression begins. */
export function literalsIn(code: string, start: number): Literal[] {
  const text = code.slice(start, start + MAX_EXPRESSION);
  // A regular expression's quotes open no string.
  if (text[0] === '/') return [];
  const literals: Literal[] = [];
  /** For each open bracket, whether a value passes out of it. */
  const open: boolean[] = [];
  for (const { 0: part, index } of text.matchAll(PART)) {
    const before = text.slice(Math.max(0, index - 40), index);
    if (/^["'`\d]/.test(part)) {
      const after = text.slice(index + part.length);
      if (open.includes(false) || COMPARED.test(before) || COMPARED_OR_KEY.test(after)) continue;
      const span = stringAt(code, start + index) ?? [start + index, start + index + part.length];
      literals.push({ span, field: (open.length && /\b(?!value\b)(\w+)["']?: ?$/.exec(before)?.[1]) || '' });
    } else if (part === '(') open.push(KEEPS_ARGUMENT.test(before));
    else if (part === '[' || part === '{') open.push(part === '{' || !IS_INDEXED.test(before));
    else if (/^(?:=>|function|class)/.test(part) || !open.length) break;
    else if (')]}'.includes(part)) open.pop();
  }
  return literals;
}
