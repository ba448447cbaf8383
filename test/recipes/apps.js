/** `dev` and `build` are the app's own commands. `file` holds the marked mistakes, and `output` is what it builds. */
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
  next: { dev: 'next dev --hostname 127.0.0.1', build: 'next build', file: 'app/page.jsx', output: '.next/static' },
  'next-webpack': {
    folder: 'next',
    dev: 'next dev --webpack --hostname 127.0.0.1',
    build: 'next build --webpack',
    file: 'app/page.jsx',
    output: '.next/static',
  },
  angular: {
    dev: 'ng serve --host 127.0.0.1',
    build: 'ng build',
    file: 'src/shop.ts',
    template: 'src/shop.html',
    output: 'dist',
  },
  rsbuild: { dev: 'rsbuild dev --host 127.0.0.1', build: 'rsbuild build', file: 'src/Shop.jsx', output: 'dist' },
};
