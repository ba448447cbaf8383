import { autorun, observable } from 'mobx';

export function run() {
  const basket = observable({ items: 0 });
  autorun(() => basket.items);
  basket.items = 1; // blame
}
