export const MAX_TEXT = 16_000;
export const MAX_PATH = 2_000;
export const MAX_FRAMES = 100;
export const MAX_CAUSES = 20;
export const MAX_DEPTH = 4;
export const MAX_KEYS = 50;
export const MAX_STEPS = 20;
export const MAX_NOTES = 10;
export const MAX_EXCERPT_LINES = 20;
export const MAX_BYTES = 104_857_600;
export const FETCH_TIMEOUT = 10_000;

/** The trip through JSON makes a new string. A slice would keep the whole text alive. */
export const startOf = (text: string, limit: number): string =>
  text[limit] ? JSON.parse(JSON.stringify(text.slice(0, limit))) : text;

export const CUT_MARK = '… [cut]';

/** Ends `text` with the cut mark, within `limit` characters and never inside a surrogate pair. */
export function markCut(text: string, limit: number): string {
  return text.slice(0, Math.max(0, limit - CUT_MARK.length)).replace(/[\ud800-\udbff]$/, '') + CUT_MARK;
}

export function cut(text: string, limit: number = MAX_TEXT): string {
  return text.length > limit ? markCut(text, limit) : text;
}
