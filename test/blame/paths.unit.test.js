import { expect, test } from 'vitest';
import { npmPackage } from '../../src/blame/packages.ts';
import { projectPath } from '../../src/blame/paths.ts';

test.each([
  ['http://localhost:5173/src/a.ts?t=1', {}, 'src/a.ts'],
  ['http://localhost/app/src/a.ts', { base: '/app/' }, 'src/a.ts'],
  ['http://localhost/my%20app/%C3%A5%20(1).ts', {}, 'my app/å (1).ts'],
  ['http://localhost/100%.ts', {}, '100%.ts'],
  ['http://localhost/shop/?id=1', {}, 'shop/(index)'],
  ['http://localhost/@fs/repo/packages/ui/a.ts', { root: '/repo/apps/web' }, '../../packages/ui/a.ts'],
  ['http://localhost/@fs/C:/repo/src/a.ts', { root: 'c:\\repo' }, 'src/a.ts'],
  ['C:\\repo\\src\\a.ts', {}, 'C:/repo/src/a.ts'],
  ['file:///repo/app/page.tsx', { root: '/repo' }, 'app/page.tsx'],
  ['webpack://shop/./src/a.ts?1a2b', {}, 'src/a.ts'],
  ['webpack://@pond/shop/src/a.ts', {}, 'src/a.ts'],
  ['webpack-internal:///(app-pages-browser)/./app/(shop)/page.tsx', {}, 'app/(shop)/page.tsx'],
  ['turbopack:///[project]/app/page.tsx', {}, 'app/page.tsx'],
])('%s is shown relative to the project', (source, settings, path) => {
  expect(projectPath(source, { root: '', base: '/', ...settings })).toBe(path);
});

test.each([
  ['http://h/node_modules/vue/dist/vue.js', 'vue'],
  ['node_modules/a/node_modules/@b/c/index.js', '@b/c'],
  ['/r/node_modules/.pnpm/@vue+shared@3.5.0/node_modules/@vue/shared/x.js', '@vue/shared'],
  ['/r/.yarn/cache/zod-npm-4.0.0-1a-2b.zip/node_modules/zod/index.js', 'zod'],
  ['C:\\r\\node_modules\\zod\\index.js', 'zod'],
  ['http://h/node_modules/.vite/deps/react-dom_client.js?v=1', 'react-dom'],
  ['http://h/node_modules/.vite/deps/@tanstack_query-core.js', '@tanstack/query-core'],
  ['https://esm.sh/v135/@scope/name@1.0.0/es2022/name.mjs', '@scope/name'],
  ['https://unpkg.com/vue/dist/vue.global.js', 'vue'],
  ['https://cdn.jsdelivr.net/npm/chart.js@4/+esm', 'chart.js'],
  ['http://mirror.test/npm/three@0.180.0/build/three.js', 'three'],
  ['http://h/src/my_node_modules/a.js', undefined],
  ['http://h/packages/ui/a.ts?from=/node_modules/x/', undefined],
  ['http://h/unpkg.com/a.js', undefined],
])('%s is in the package %s', (location, name) => {
  expect(npmPackage(location)).toBe(name);
});
