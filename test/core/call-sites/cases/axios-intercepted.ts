import axios from 'axios';

const api = axios.create({ baseURL: '/api' });
api.interceptors.request.use(async (config) => config);
api.interceptors.response.use(undefined, (error) => Promise.reject(error));

export function run() {
  api.get('/404', { params: { page: 2 } }); // blame
}
