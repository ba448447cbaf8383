import axios from 'axios';

export function run() {
  axios.get('/api/404', { adapter: 'fetch' }); // blame
}
