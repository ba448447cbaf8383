import { QueryClient } from '@tanstack/query-core';

type Todos = string[];

export function run() {
  new QueryClient().setQueryData<Todos>(['todos'], (old) => {
    return (old as Todos).concat('feed the fish'); // blame
  });
}
