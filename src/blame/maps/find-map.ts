const DIRECTIVE = 'sourceMappingURL=';
const MAX_DECOYS = 20;
/** Any white space may stand before the directive, but a line comment cannot reach past its line. */
const OPENING = /\/(?:\/[#@](?:(?=.)\s)*|(\*)[#@]\s*)$/;

/** The URL in a script's map comment, as ECMA-426 spells it. One that seems to be in a string is passed over. */
export function mapComment(script: string): string | undefined {
  let index = script.length;
  for (let tries = 0; tries < MAX_DECOYS && index > 0; tries++) {
    index = script.lastIndexOf(DIRECTIVE, index - 1);
    const before = script.slice(Math.max(0, index - 1000), Math.max(0, index));
    const opening = OPENING.exec(before);
    if (!opening) continue;
    const rest = script.slice(index + DIRECTIVE.length);
    // Only white space and other comments may follow on its line. A dot stops at each of JavaScript's line ends.
    const ending = opening[1] ? /^(\S*?)\s*\*\/\s*?(?:\/[/*].*)?$/my : /^(\S*)\s*?$/my;
    const [line = '', url] = ending.exec(rest) ?? [];
    // A quoted string opens on the same line, and a template on any.
    const isQuoted = /["']/.test(line) && /\S.*$/.test(before.slice(0, opening.index));
    const isInTemplate = rest.split('`').length % 2 === 0;
    if (url !== undefined && !isQuoted && !isInTemplate) return url;
  }
  return undefined;
}

/** With `eval-source-map`, webpack puts each module's map in the bundle's text, just before its `sourceURL`. */
export function evalModuleMap(bundle: string, url: string): string | undefined {
  const names = new Set([url, decodeURI(url)]);
  const end = Math.max(...Array.from(names, (name) => bundle.indexOf(`sourceURL=${name}\\n`)));
  const start = end < 0 ? -1 : bundle.lastIndexOf(`${DIRECTIVE}data:`, end);
  return start < 0 ? undefined : bundle.slice(start + DIRECTIVE.length, bundle.indexOf('\\', start));
}

/** Decoded here, because a Content Security Policy would refuse to fetch it. */
export function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  if (!url.slice(0, comma).endsWith(';base64')) return decodeURIComponent(data);
  const binary = atob(data);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new TextDecoder().decode(bytes);
}
