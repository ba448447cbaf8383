/** Chromium says which property could not be read, but not of what. The source at the position does. */

import type { Frame } from '../report/types.js';
import { nearName } from './near-name.js';

const MESSAGE = /Cannot (?:read|set) properties of (undefined|null) \((?:reading|setting) '(.*)'\)$/;

/** Brackets with at most two more pairs nested in them, and none in a string or a comment. */
const nested = (inner: string): string =>
  `[([](?:[^()[\\]'"\`/]|(?:'[^'()[\\]]*'|"[^"()[\\]]*"|\`[^\`()[\\]]*\`)${inner})*[)\\]]`;
const BRACKETS = nested(`|${nested(`|${nested('')}`)}`);
const LETTER = '\\w$\\u00aa-\\u1fff\\u3040-\\ud7ff';
const STEP = `\\s*\\??\\.\\s*[${LETTER}#]+|(?:\\?\\.)?${BRACKETS}|!(?!=)`;
/** A chain such as `cart.items[0].price()`. */
const CHAIN = new RegExp(
  `(?<![${LETTER}>\`)\\]])(?:(?!(?:if|while|return|await|typeof)\\b)[${LETTER}]+|${BRACKETS})(?:${STEP})+`,
  'y',
);
const MAX_LENGTH = 150;

/** The chain's text before its step that reads `key`: the step at `offset`, or else the only such one from there on. */
function holderIn(chain: string, offset: number, key: string): string | undefined {
  const steps = [...chain.matchAll(new RegExp(`^[${LETTER}]+|${STEP}`, 'g'))].slice(1);
  const reading = steps.filter(({ 0: step, index }) => {
    const name = /^\s*\.\s*(.*)|^\[["']?(.*?)["']?\]$/s.exec(step);
    const isComputed = /^\[[^"'\d]/.test(step);
    // A map may put a step's position on the last name before it, which can be in the brackets of the step before.
    const isAhead = step.startsWith('[') ? index >= offset : index + step.length > offset;
    return isAhead && name && (isComputed || (name[1] ?? name[2]) === key);
  });
  const [first] = reading;
  const isExact = first && first.index <= offset;
  return first && (isExact || reading.length === 1) ? chain.slice(0, first.index) : undefined;
}

/** Of the chains around a position, the one that has it outside its own brackets. */
function holderAt(text: string, offset: number, key: string): string | undefined {
  for (let start = offset; start >= Math.max(0, offset - 1_000); start--) {
    CHAIN.lastIndex = start;
    const [chain = ''] = CHAIN.exec(text) ?? [];
    const before = text.slice(0, start).replace(/\.\.\.$/, '');
    if (start + chain.length <= offset || /\.\s*$/.test(before)) continue;
    return /(?:(?<!:)\/\/.*|\bnew )$/.test(before) ? undefined : holderIn(chain, offset - start, key);
  }
  return undefined;
}

/** `frame` is the innermost. It gives no note where it is not sure. */
export function missingValue(message: string, frame: Frame | undefined): string[] {
  const [, value, key = ''] = MESSAGE.exec(message) ?? [];
  if (!value || !frame?.excerpt || frame.library) return [];
  const { lines, start, mark } = frame.excerpt;
  const before = lines.slice(0, frame.line - start + 1).join('\n').length - (lines[frame.line - start] ?? '').length;
  const text = lines.join('\n');
  // An assignment fails at its sign.
  const offset =
    text[before + mark - 1] === '=' ? text.slice(0, before + mark - 1).trimEnd().length - 1 : before + mark - 1;
  const holder = holderAt(text, offset, key)
    ?.replace(/\s*\n\s*/g, '')
    .replace(/!$/, '');
  if (!holder || holder.length > MAX_LENGTH || holder.includes('…')) return [];
  return [`\`${holder}\` is ${value}.${value === 'undefined' ? nearName(holder, frame) : ''}`];
}
