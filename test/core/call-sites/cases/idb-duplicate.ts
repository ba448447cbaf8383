import { openDB } from 'idb';

export async function run() {
  const shop = await openDB('shop', 1, { upgrade: (database) => void database.createObjectStore('orders') });
  await shop.put('orders', 'net', 7);
  const { store, done } = shop.transaction('orders', 'readwrite');
  done.catch(String);
  store.add('lily', 7); // blame
}
