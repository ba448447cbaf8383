/** Terminal escapes, and the marks that reorder text, all but tab and newline. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it is there to find
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function escapeCode(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out control characters, so that text stays text in a terminal or an editor. */
export function printable(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(CONTROL, escapeCode);
}

export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}
