<script>
  import { onMount } from 'svelte';
  import { enhance } from '$app/forms';
  import { post } from '../../lib/orders.js';

  const { form } = $props();
  let isReady = $state(false);
  onMount(() => (isReady = true));
</script>

<a id="crash" href="/server/crash">crash</a>
<form method="POST" action="?/save" use:enhance>
  <input name="id" value="7" />
  <button id="action">action</button>
  <button id="refuse" formaction="?/refuse">{form?.said ?? 'refuse'}</button>
</form>
<button id="route" class:ready={isReady} onclick={() => post(fetch, '/api/orders', { id: '7' })}>route</button>
