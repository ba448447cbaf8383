import type { UserConfig } from 'vite';
import carp from './dist/module/adapters/vite/plugin.js';

/** The playground has the built plugin, as any app would. */
export default {
  root: 'public',
  publicDir: false,
  cacheDir: '../node_modules/.vite',
  define: { __VUE_OPTIONS_API__: true, __VUE_PROD_DEVTOOLS__: false, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false },
  plugins: [
    carp({ name: 'shop' }),
    {
      name: 'backend',
      configureServer({ middlewares }) {
        middlewares.use('/api/reviews', (_request, response) =>
          response.writeHead(422, { 'content-type': 'application/json' }).end('{"errors":{"title":["is required"]}}'),
        );
      },
    },
  ],
} satisfies UserConfig;
