/**
 * `Promise.all()` and the like drop some errors on purpose. A second handler on a promise would cut V8's async stack
 * traces short, so the promises of such a call are only noted, and watched once some error has left the app's code.
 */

/** Whether an error still reaches the combined promise, given how the others have ended so far. */
type PassesOn = (fulfilled: number, rejected: number) => boolean;

/** To iterate over an object with one of these prototypes runs none of the app's code. */
const LISTABLE = [new Set(), new Set().values(), new Map().values()].map(Object.getPrototypeOf);
const MAX_CALLS = 200;
const calls: { promises: WeakRef<Promise<unknown>>[]; passesOn: PassesOn }[] = [];

export const combinator =
  (passesOn: PassesOn) =>
  (given: unknown): unknown => {
    const list = given && LISTABLE.includes(Object.getPrototypeOf(given)) ? [...(given as Set<unknown>)] : given;
    const length = Array.isArray(list) ? list.length : 0;
    const promises = Array.from({ length }, (_, index) => Object.getOwnPropertyDescriptor(list, index)?.value)
      .filter((item) => item && Object.getPrototypeOf(item) === Promise.prototype)
      .map((promise) => new WeakRef(promise));
    if (promises.length && calls.push({ promises, passesOn }) > MAX_CALLS) calls.shift();
    return list;
  };

export function watchCombined(onDropped: (error: unknown) => void): void {
  for (const { promises, passesOn } of calls.splice(0)) {
    let [fulfilled, rejected] = [0, 0];
    for (const promise of promises) {
      // A promise that has been collected has ended.
      (promise.deref() ?? Promise.resolve()).then(
        () => fulfilled++,
        (error) => passesOn(fulfilled, rejected++) || onDropped(error),
      );
    }
  }
}
