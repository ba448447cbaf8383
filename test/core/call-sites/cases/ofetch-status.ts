import { ofetch } from 'ofetch';

export function run() {
  ofetch('/api/404?order=7'); // blame
}
