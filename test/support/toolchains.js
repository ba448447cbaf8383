/** Real bundlers. Each takes a project whose entry is `main.ts`, and gives a running site. The large ones load when used. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import esbuild from 'esbuild';
import { API, apiPlugin } from './api.js';
import { freePort, html, ROOT, serve } from './site.js';

const page = html({ body: '<script src="/out/main.js"></script>' });

/** Returns the built files by their URL path. */
export async function bundle(root, options = {}) {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['main.ts'],
    outdir: 'out',
    bundle: true,
    sourcemap: true,
    write: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    conditions: ['development'],
    ...options,
  });
  return Object.fromEntries(outputFiles.map((file) => [`/${relative(root, file.path)}`, file.text]));
}

export const withEsbuild = (options) => async (root) => serve({ '/': page, ...API, ...(await bundle(root, options)) });

export const withWebpack = (devtool) => async (root) => {
  const { default: webpack } = await import('webpack');
  const loader = createRequire(import.meta.url).resolve('esbuild-loader');
  const stats = await promisify(webpack)({
    mode: 'development',
    context: root,
    entry: './main.ts',
    devtool,
    output: { path: join(root, 'out') },
    resolve: { extensions: ['.ts', '.js'] },
    module: { rules: [{ test: /\.ts$/, loader, options: { target: 'es2022', tsconfigRaw: '{}' } }] },
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  const files = [...stats.compilation.emittedAssets].map((name) => [
    `/out/${name}`,
    readFileSync(join(root, 'out', name), 'utf8'),
  ]);
  return serve({ '/': page, ...API, ...Object.fromEntries(files) });
};

const VITES = {
  6: () => import('./vite-6/node_modules/vite/dist/node/index.js'),
  8: () => import('../../node_modules/vite/dist/node/index.js'),
};

export async function startVite(root, config = {}, version = 8) {
  const { createServer } = await VITES[version]();
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    cacheDir: join(root, 'node_modules/.vite'),
    ...config,
    server: { host: '127.0.0.1', port: await freePort(), forwardConsole: false, ...config.server },
  });
  await server.listen();
  return {
    url: `http://127.0.0.1:${server.httpServer.address().port}`,
    close: () => server.close(),
    restart: () => server.restart(),
    isConnected: () => server.ws.clients.size > 0,
  };
}

export const VITE_PAGE = html({ body: '<script type="module" src="/main.ts"></script>' });

export const TOOLCHAINS = {
  'Vite dev server': (root) => startVite(root, { publicDir: join(ROOT, 'dist'), plugins: [apiPlugin] }),
  esbuild: withEsbuild(),
  'esbuild, minified': withEsbuild({ minify: true }),
  'webpack source-map': withWebpack('source-map'),
  'webpack eval-source-map': withWebpack('eval-source-map'),
};
