<script>
  const { data } = $props();
</script>

<p class="done">{data.bug}</p>
