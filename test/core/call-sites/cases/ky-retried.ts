import ky from 'ky';

export function run() {
  const retry = { limit: 2, statusCodes: [404], delay: () => 1 };
  ky.get('/api/404', { retry }); // blame
}
