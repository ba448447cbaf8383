import type { UserConfig } from 'vite';

/** The playground loads the built script by its tag, as any page would. */
export default {
  root: 'public',
  publicDir: '../dist',
  cacheDir: '../node_modules/.vite',
  define: { __VUE_OPTIONS_API__: true, __VUE_PROD_DEVTOOLS__: false, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false },
  plugins: [
    { name: 'project-root', transformIndexHtml: (html) => html.replace('{root}', `${import.meta.dirname}/public`) },
  ],
} satisfies UserConfig;
