/** Routes that fail as a backend's do. `?delay=50` holds an answer back. */
const answer = (status, type, body) => (request, response) => {
  const delay = Number(new URL(request.url, 'http://test').searchParams.get('delay'));
  setTimeout(() => response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body), delay);
};

export const API = {
  '/api/ok': answer(200, 'application/json', '{"orders":[7]}'),
  '/api/404': answer(404, 'application/json', '{"error":"no such order"}'),
  '/api/500': answer(500, 'application/json', '{"error":"out of order"}'),
  '/api/html': answer(200, 'text/html', '<!doctype html><title>Shop</title>'),
  '/api/drop': (request) => request.destroy(),
};

/** The same, in a Vite dev server. */
export const apiPlugin = {
  name: 'api',
  configureServer({ middlewares, httpServer }) {
    middlewares.use((request, response, next) => (API[request.url.split('?')[0]] ?? (() => next()))(request, response));
    httpServer.on('upgrade', (request, socket) => request.url.startsWith('/api/') && socket.destroy());
  },
};
