/** For steps where a throw is an answer: a revoked proxy, a cross-origin frame, refused storage. */
export function attempt<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
