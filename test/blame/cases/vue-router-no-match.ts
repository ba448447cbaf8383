import { createMemoryHistory, createRouter } from 'vue-router';

export function run() {
  const router = createRouter({ history: createMemoryHistory(), routes: [] });
  router.push('/nowhere'); // blame
}
