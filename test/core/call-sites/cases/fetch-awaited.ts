export async function run() {
  const reply = await fetch('/api/html');
  const orders = await reply.json(); // blame
  return orders;
}
