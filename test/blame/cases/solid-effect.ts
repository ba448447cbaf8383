import { createEffect, createSignal } from 'solid-js';

export function run() {
  const [count] = createSignal(0);
  createEffect(() => count()); // blame
}
