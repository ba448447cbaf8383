const BASE = '/api';

const send = (...args) => fetch(...args);

export class ApiError extends Error {
  name = 'ApiError';
}

async function request(method, path, data) {
  const headers = { 'content-type': 'application/json' };
  const reply = await send(BASE + path, { method, headers, body: data && JSON.stringify(data) });
  if (!reply.ok) throw new ApiError('Request failed');
  return reply.json();
}

export const http = {
  get: (path) => request('GET', path),
  post: (path, data) => request('POST', path, data),
};
