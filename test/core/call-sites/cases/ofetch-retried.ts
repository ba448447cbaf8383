import { ofetch } from 'ofetch';

export function run() {
  ofetch('/api/drop', { retry: 2, retryDelay: 1 }); // blame
}
