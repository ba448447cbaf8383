import wretch from 'wretch';

export function run() {
  wretch('/api/404').get().json(); // blame
}
