/** One token of JSON. A string is taken by its opening quote, since a pattern for all of it could exhaust the stack. */
const TOKEN = /[ \t\r\n]*([[\]{}:,"]|true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|)/y;
const STRING_PART = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
/** Far deeper than any export, and well within the call stack. */
const MAX_NESTING = 100;

/** The offset at which `text` stops being JSON. Engines word this each in their own way, and WebKit leaves it out. */
export function faultIn(text: string): number {
  let index = 0;
  let token = '';
  let start = 0;

  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = index;
    const found = pattern.exec(text);
    index += found?.[0].length ?? 0;
    return found;
  }

  function advance(): true {
    token = match(TOKEN)?.[1] ?? '';
    start = index - token.length;
    return true;
  }

  const take = (expected: string): boolean => token === expected && advance();

  function string(): boolean {
    if (token !== '"') return false;
    while (match(STRING_PART));
    start = index;
    return !!match(/"/y) && advance();
  }

  function list(item: () => boolean, close: string): boolean {
    if (take(close)) return true;
    while (item()) if (!take(',')) return take(close);
    return false;
  }

  function value(depth: number): boolean {
    if (depth > MAX_NESTING) return false;
    if (take('[')) return list(() => value(depth + 1), ']');
    if (take('{')) return list(() => string() && take(':') && value(depth + 1), '}');
    return /\w/.test(token) ? advance() : string();
  }

  advance();
  value(0);
  return start;
}
