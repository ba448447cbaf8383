import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };

/** Tries `probe` until it gives something truthy, and returns that. The limit only ends a test that has failed. */
export async function eventually(probe, limit = Number(process.env.CARP_WAIT ?? 30_000)) {
  const deadline = Date.now() + limit;
  let cause;
  while (Date.now() < deadline) {
    try {
      const result = await probe();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(30);
  }
  throw new Error(`Gave up waiting for ${probe}`, { cause });
}
