/** All outside a modal dialog or a fullscreen element is inert. This finds where the overlay can still be used. */

/** Focus is always in the topmost modal dialog, even one in a shadow root, unless that has nothing to focus. */
function topModal(host: Element): Element | undefined {
  let node = document.activeElement;
  while (node !== host && node?.shadowRoot?.activeElement) node = node.shadowRoot.activeElement;
  while (node && !node.matches('dialog:modal')) {
    node = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host ?? null;
  }
  return node ?? [...document.querySelectorAll('dialog:modal')].at(-1);
}

/** A custom element may have a shadow root that cannot be seen. */
const CHILDLESS = /^(?:canvas|video|iframe|img|object|embed|svg|textarea)$|-/;

/** Where there is neither, it is the root: frameworks hydrate and replace the body. */
export function parentFor(host: Element): Element {
  const screen = document.fullscreenElement;
  const showsChildren = screen && !screen.shadowRoot && !CHILDLESS.test(screen.localName);
  return topModal(host) ?? (showsChildren ? screen : document.documentElement);
}

/** The overlay is beside a fullscreen canvas or the like, where only a modal dialog of its own takes clicks. */
export function isShutOut(host: Element): boolean {
  const { fullscreenElement: screen, documentElement: root } = document;
  return !!screen && screen !== root && host.parentNode === root;
}
