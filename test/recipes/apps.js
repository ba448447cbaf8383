import { bundledCases } from './cases/bundled.js';
import { nextCases } from './cases/next.js';
import { crashCases, serverCases, svelteKitCases } from './cases/server.js';

/**
 * `dev` and `build` are the app's own commands. `file` holds the marked mistakes, and `output` is what it builds.
 * `cases` adds tests on the same dev server. `script` has the files that set the app up by the script recipe instead.
 * `devOnly` is deleted before the build: pages that crash or call `carp()`, and a report file that it would copy.
 */
const VITE = { dev: 'vite dev --host 127.0.0.1', build: 'vite build' };

export const APPS = {
  vue: { ...VITE, file: 'src/Shop.vue', output: 'dist' },
  sveltekit: {
    ...VITE,
    file: 'src/routes/+page.svelte',
    output: '.svelte-kit/output',
    devOnly: ['src/routes/server', 'src/routes/api'],
    cases: svelteKitCases,
  },
  nuxt: {
    dev: 'nuxt dev --no-fork --host 127.0.0.1',
    build: 'nuxt build',
    file: 'app/app.vue',
    output: '.output',
    cases: crashCases('app/orders.js'),
  },
  astro: {
    dev: 'astro dev --host 127.0.0.1',
    build: 'astro build',
    file: 'src/Shop.jsx',
    output: 'dist',
    devOnly: ['src/pages/server'],
    cases: crashCases('src/orders.js'),
  },
  'react-router': {
    dev: 'react-router dev --host 127.0.0.1',
    build: 'react-router build',
    file: 'app/Shop.jsx',
    output: 'build',
    cases: crashCases('app/orders.js'),
  },
  next: {
    dev: 'next dev --hostname 127.0.0.1',
    build: 'next build',
    file: 'app/page.jsx',
    output: '.next',
    devOnly: ['app/server', 'app/api'],
    cases: nextCases(
      serverCases({ orders: 'lib/orders.js', route: 'app/server/[bug]/page.jsx', lines: 'public/carp.jsonl' }),
    ),
    script: {
      'next.config.mjs': 'export default {};',
      'instrumentation-client.js': `if (process.env.NODE_ENV === 'development') require('carp-overlay/carp.js');`,
    },
  },
  'next-webpack': {
    folder: 'next',
    dev: 'next dev --webpack --hostname 127.0.0.1',
    build: 'next build --webpack',
    file: 'app/page.jsx',
    output: '.next',
    devOnly: ['app/server', 'app/api'],
    cases: nextCases(crashCases('lib/orders.js')),
  },
  angular: {
    dev: 'ng serve --host 127.0.0.1',
    build: 'ng build',
    file: 'src/shop.ts',
    template: 'src/shop.html',
    output: 'dist',
  },
  rsbuild: {
    dev: 'rsbuild dev --host 127.0.0.1',
    build: 'rsbuild build',
    file: 'src/Shop.jsx',
    output: 'dist',
    devOnly: ['public/carp.jsonl'],
    cases: bundledCases,
    script: {
      'rsbuild.config.js': `import { pluginReact } from '@rsbuild/plugin-react';
        export default { plugins: [pluginReact()], source: { preEntry: ['carp-overlay/carp.js'] } };`,
    },
  },
};
