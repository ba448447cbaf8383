import { onMount } from 'svelte';

export function run() {
  onMount(() => console.info('mounted')); // blame
}
