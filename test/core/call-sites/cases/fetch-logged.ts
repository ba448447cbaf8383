export function run() {
  const reply = fetch('/api/drop'); // blame
  reply.catch((error) => {
    console.error('no orders', error);
  });
}
