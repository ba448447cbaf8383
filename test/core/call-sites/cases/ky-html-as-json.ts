import ky from 'ky';

export function run() {
  ky.get('/api/html').json(); // blame
}
