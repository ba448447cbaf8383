import react from '@vitejs/plugin-react';
import carp from 'carp-overlay/vite';

const ARTICLE = { id: 1, title: 'Feeding koi', publishedAt: '2026-03-01', author: { name: 'Ada' }, tags: ['fish', 'food'] };

async function answer({ method, url }, body) {
  if (url === '/articles' && method === 'GET') return [200, { articles: [ARTICLE] }];
  if (url === '/articles/1') return [200, { article: ARTICLE }];
  if (url === '/suggestions') return new Promise(() => {});
  if (url !== '/articles') return [404, { error: 'no such route' }];
  return JSON.parse(body).title ? [201, { article: ARTICLE }] : [422, { errors: { title: ['is required'] } }];
}

const backend = {
  name: 'backend',
  configureServer({ middlewares }) {
    middlewares.use('/api', async (request, response) => {
      const [status, data] = await answer(request, (await request.toArray()).join(''));
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(data));
    });
  },
};

export default { plugins: [react(), backend, carp()] };
