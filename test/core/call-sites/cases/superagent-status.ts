import superagent from 'superagent';

export function run() {
  superagent.get('/api/404').then(String); // blame
}
