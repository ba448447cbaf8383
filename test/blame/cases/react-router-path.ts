import { generatePath } from 'react-router';

export function run() {
  const params = {} as { id: string };
  generatePath('/orders/:id', params); // blame
}
