import { produce } from 'immer';

const grow = (draft: number[]) => draft.push(2) as never;

export function run() {
  produce([1], grow); // blame
}
