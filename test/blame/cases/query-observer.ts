import { QueryClient, QueryObserver } from '@tanstack/query-core';

export function run() {
  const options = { queryKey: ['todos'], enabled: 'yes' as never };
  new QueryObserver(new QueryClient(), options); // blame
}
