/** WebKit quotes the failing expression in its message, with whatever the rewrite has put into it. */
const ADDED = [
  // The two ends of an arrow's expression, and of a body.
  /\{let __carpAt=.*?;try\{return\(|\)\}catch\(__carpError\)\{__carpAt=.*?finally\{(?:__carpHandIn\(0\)|.*?catch\{\})\}\}/g,
  /;let __carpAt=.*?;try\{|catch\(__carpError\)\{__carpAt=.*?finally\{(?:__carpHandIn\(0\)|.*?catch\{\})\}\}/g,
  // Brackets that are left over do no harm.
  / __carpHandIn(?=\()|\(globalThis\.__carp__\?\.\w+\?\?\(value=>value\)\)/g,
];

export const asWritten = (message: string): string =>
  message.includes('__carp') ? ADDED.reduce((text, added) => text.replace(added, ''), message) : message;
