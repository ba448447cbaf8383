/** A new window that the page can neither see nor hear, with the browser's own functions in it. */
export function hiddenFrame(): { realm: Window; remove(): void } {
  const host = document.createElement('carp-frame');
  const frame = host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('iframe'));
  frame.style.display = 'none';
  document.documentElement.append(host);
  return { realm: frame.contentWindow as Window, remove: () => host.remove() };
}
