import { bundledCases } from './cases/bundled.js';
import { nextCases } from './cases/next.js';

/**
 * `dev` and `build` are the app's own commands. `file` holds the marked mistakes, and `output` is what it builds.
 * `cases` adds tests on the same dev server. `script` has the files that set the app up by the script recipe instead.
 */
const VITE = { dev: 'vite dev --host 127.0.0.1', build: 'vite build' };

export const APPS = {
  vue: { ...VITE, file: 'src/Shop.vue', output: 'dist' },
  sveltekit: { ...VITE, file: 'src/routes/+page.svelte', output: '.svelte-kit/output' },
  nuxt: { dev: 'nuxt dev --no-fork --host 127.0.0.1', build: 'nuxt build', file: 'app/app.vue', output: '.output' },
  astro: { dev: 'astro dev --host 127.0.0.1', build: 'astro build', file: 'src/Shop.jsx', output: 'dist' },
  'react-router': {
    dev: 'react-router dev --host 127.0.0.1',
    build: 'react-router build',
    file: 'app/Shop.jsx',
    output: 'build',
  },
  next: {
    dev: 'next dev --hostname 127.0.0.1',
    build: 'next build',
    file: 'app/page.jsx',
    output: '.next',
    cases: nextCases,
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
    cases: nextCases,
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
    cases: bundledCases,
    script: {
      'rsbuild.config.js': `import { pluginReact } from '@rsbuild/plugin-react';
        export default { plugins: [pluginReact()], source: { preEntry: ['carp-overlay/carp.js'] } };`,
    },
  },
};
