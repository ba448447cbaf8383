/** Redacting source code, which only a finished report holds. Only literals and comments are masked. */
import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import { mapFields, scrubDeep } from './deep.js';
import { closingBracket, stringAt } from './extent.js';
import { BARE_TOKEN, type IsSecret } from './keys.js';
import { type Literal, literalsIn } from './literals.js';
import { maskSpans, matchAt, type Span } from './mask.js';
import { type Pair, pairsIn, spansByKey } from './pairs.js';
import { isJumbled } from './random.js';
import type { Scrubber } from './scrubber.js';
import { spansNearName } from './shapes.js';

const LITERAL_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`[^`]*`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
/** A line of a literal or a comment, without a template's placeholders and the closing quote. */
const PLACEHOLDER_OR_TEXT = /\$\{[^}\n]{0,200}|((?:(?!\$\{|["'`]$).)+)/g;
/** A template's placeholder, which is code, or the text between two. */
const AROUND_PLACEHOLDERS = /\$\{[^}]{0,200}\}|((?:(?!\$\{)[\s\S])+)/g;
/** As in `setPassword('…')`. */
const SETTER = /\b(set\w{1,40})\((?=(["'`])(?:(?!\2).){1,200}\2\))/g;
/** Any key that can be a secret's is one with this value. */
const RANDOM = 'Zk3x9Qw7Lp2v';
/** In `'password: ' + password` the quote ends a string, and opens none. */
const AFTER_STRING = / \+|[,);]+(?:\s|$)/y;
/** A list of names, the two branches of a condition, or a test of a type. */
const BEFORE_A_NAME = /(?:typeof \S+ [!=]=+|(?:^|\[)[^(]*["'],\s*["'][\w-]+["'],|\? ["'][\w-]+["'] :)\s*$/;

function literalAt(code: string, start: number): Span | undefined {
  if (matchAt(/\[\s*["']/y, code, start)) return [start, start + closingBracket(code.slice(start, start + 2_000), 0)];
  const number = matchAt(/\d+/y, code, start);
  return number ? [start, start + number.length] : stringAt(code, start);
}

/** `isCode` says that the pair is in no string and no comment, so that what follows its key is an expression. */
function literalsUnder(code: string, pair: Pair, isCode: boolean, { isSecret }: Scrubber): Literal[] {
  const span = literalAt(code, pair.start);
  if (span) return [{ span, field: '' }];
  const isGiven = isCode && !/==|=>|!=/.test(pair.separator) && (pair.isNamed || isSecret(pair.key, RANDOM));
  return isGiven ? literalsIn(code, pair.start) : [];
}

function secretIn(code: string, { span, field }: Literal, pair: Pair, { isSecret }: Scrubber): Span[] {
  const { key, separator, start, isNamed } = pair;
  if (matchAt(AFTER_STRING, code, span[0])) return [];
  const value = code.slice(...span);
  const goes = (text: string): boolean => isSecret(`${isNamed ? 'secret' : key} ${field}`, text);
  if (code[span[0] - 1] === '`' && value.includes('${'))
    return [...value.matchAll(AROUND_PLACEHOLDERS)].flatMap(({ 1: text = '', index }): Span[] =>
      /\w/.test(text) && goes(text) ? [[span[0] + index, span[0] + index + text.length]] : [],
    );
  if (!goes(value)) return [];
  // A parser's code numbers its tokens, and compares them with words.
  const isOwnField = field && BARE_TOKEN.test(key);
  const isParsers =
    /token/i.test(key) &&
    (!/["'`]/.test(code.charAt(span[0] - 1)) || separator.includes('==') || isOwnField || !/\w/.test(value));
  const mayBeName = isParsers || BEFORE_A_NAME.test(code.slice(Math.max(0, start - 80), start));
  return mayBeName && !isJumbled(value) ? [] : [span];
}

/** A literal or a comment is running text. A comment that speaks of tokens is mostly a parser's, unless it opens with the key. */
function secretsInText(text: string, scrubber: Scrubber, isComment: boolean): Span[] {
  const found = new Set<string>();
  const isParsers = isComment && !/^\W*\w+:/.test(text);
  const isSecret: IsSecret = (key, value, around) =>
    scrubber.isSecret(key, value, around) && !(isParsers && /token/i.test(key) && !isJumbled(`${value}`));
  return [...spansNearName(text), ...spansByKey(text, isSecret, found), ...scrubber.byValue(text, found)];
}

/** Keeps the code's names and its lines. */
export function redactCode(code: string, scrubber: Scrubber): string {
  const texts = [...code.matchAll(LITERAL_OR_COMMENT)];
  const inText = new Uint8Array(code.length);
  for (const { 0: whole, index } of texts) inText.fill(1, index + 1, index + whole.length);
  const setters = Array.from(
    code.matchAll(SETTER),
    ({ 0: call, 1: key = '', index }): Pair => ({ key, separator: '(', start: index + call.length, isNamed: false }),
  );
  const spans = [...pairsIn(code, scrubber.isSecret), ...setters].flatMap((pair) =>
    literalsUnder(code, pair, !inText[pair.start], scrubber).flatMap((literal) =>
      secretIn(code, literal, pair, scrubber),
    ),
  );
  for (const { 0: whole, index } of texts)
    for (const { 1: text = '', index: offset } of whole.matchAll(PLACEHOLDER_OR_TEXT))
      for (const [start, end] of secretsInText(text, scrubber, whole[0] === '/'))
        spans.push([index + offset + start, index + offset + end]);
  return maskSpans(code, [...spans, ...scrubber.byShape(code)]);
}

/** For the name of a function or a file. A password that is a common word must not change what a report blames. */
export const redactName = (name: string, scrubber: Scrubber, limit: number): string =>
  /[?#]|\/[^.]*$/.test(name) ? scrubber.text(name, limit) : cut(maskSpans(name, scrubber.byShape(name)), limit);

/** Redacts a report that was made under other settings, with the lines of its excerpts. */
export function scrubReport<T extends object>(report: T, scrubber: Scrubber): T {
  return mapFields(scrubDeep(report, scrubber), (value, key) => {
    if (key !== 'lines') return value;
    const code = redactCode((value as string[]).join('\n'), scrubber);
    return code.split('\n', MAX_EXCERPT_LINES).map((line) => cut(line));
  });
}
