<script>
  import { total } from '../../../lib/orders.js';
</script>

<p>{total({ id: '7' })}</p>
