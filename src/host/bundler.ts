/** The names of the functions that webpack's and Rspack's hot updates call, as far as they have been found. */
export const hotUpdateGlobals = new Set<string>();

/** Looks through the window's keys, which is slow on a page with thousands. */
export function findHotUpdateGlobals(): Set<string> {
  for (const key of Object.keys(window)) if (/^(web|rs)packHotUpdate/.test(key)) hotUpdateGlobals.add(key);
  return hotUpdateGlobals;
}
