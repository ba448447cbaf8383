import fc from 'fast-check';

export { fc };

/** Checks a property on a fixed seed, so that a run is the same every time. */
export function holds(...parts) {
  const check = parts.pop();
  fc.assert(
    fc.property(...parts, (...values) => void check(...values)),
    { seed: 1995, numRuns: 300 },
  );
}
