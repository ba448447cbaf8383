/** An app's own server on `ssrLoadModule`, in a process of its own. Its arguments are the root and the plugin's options. */
import { createServer as createHttpServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createServer } from '../../node_modules/vite/dist/node/index.js';

const { now } = Date;
globalThis.clockReads = 0;
// Next.js binds its wrapper, which then looks like native code.
Date.now = (() => ++globalThis.clockReads && now()).bind(null);
const { default: carp } = await import('../../dist/module/adapters/vite/plugin.js');

const [root, options] = process.argv.slice(2);
let vite;
const http = createHttpServer((request, response) =>
  vite.middlewares(request, response, async () => {
    try {
      const { routes } = await vite.ssrLoadModule('/routes.js');
      await routes[new URL(request.url, 'http://app').pathname.slice(1)](request, response);
    } catch (error) {
      if (error.stack) vite.ssrFixStacktrace(error);
      // Stands for a framework that has yet to compile its error page.
      if (request.url.endsWith('?slow')) await setTimeout(1_500);
      const { message = 'failed' } = error;
      response.writeHead(500, { 'content-length': message.length }).end(message);
    }
  }),
);
vite = await createServer({
  root,
  configFile: false,
  appType: 'custom',
  cacheDir: join(root, 'node_modules/.vite'),
  plugins: [carp(JSON.parse(options))],
  server: { middlewareMode: true, cors: false, hmr: { server: http } },
});
process.on('message', () => vite.restart().then(() => process.send('restarted')));
http.listen(Number(process.argv[4]), '127.0.0.1', () => process.send(`http://127.0.0.1:${http.address().port}`));
