const DIRECTIVE = 'sourceMappingURL=';

/** The URL in a script's map comment. One that does not end its line, or has a backtick after it, is in a string. */
export function mapComment(script: string): string | undefined {
  const MAX_DECOYS = 20;
  let index = script.length;
  for (let tries = 0; tries < MAX_DECOYS && index > 0; tries++) {
    index = script.lastIndexOf(DIRECTIVE, index - 1);
    const before = script.slice(Math.max(0, index - 5), Math.max(0, index));
    if (!/\/[/*][#@] ?$/.test(before)) continue;
    const rest = script.slice(index + DIRECTIVE.length);
    const end = rest.search(/[\s"'`]|\*\/|$/);
    const after = rest.slice(end);
    const endsLine = /^[ \t]*(\*\/[ \t]*)?(\r?\n|$)/.test(after);
    if (endsLine && !after.includes('`')) return rest.slice(0, end);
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
