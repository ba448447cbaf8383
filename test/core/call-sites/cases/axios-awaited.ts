import axios from 'axios';

function load() {
  const reply = axios.get('/api/drop'); // blame
  return reply;
}

export async function run() {
  const { data } = await load();
  return data;
}
