import vue from '@vitejs/plugin-vue';
import carp from 'carp-overlay/vite';

const ORDER = { id: 7, placed_at: '2026-03-01', customer: { name: 'Ada' }, lines: [{ sku: 'net', price: 14 }] };

function answer({ method, url }, body) {
  if (url === '/orders') return [200, [ORDER]];
  if (url === '/orders/7') return [200, ORDER];
  if (url !== '/orders/7/refunds' || method !== 'POST') return [404, { error: 'no such route' }];
  return JSON.parse(body).reason ? [201, { refunded: 14 }] : [422, { errors: { reason: ['is required'] } }];
}

const backend = {
  name: 'backend',
  configureServer({ middlewares }) {
    middlewares.use('/api', async (request, response) => {
      const [status, data] = answer(request, (await request.toArray()).join(''));
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(data));
    });
  },
};

export default { plugins: [vue(), backend, carp()] };
