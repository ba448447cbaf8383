import { decodePath } from './paths.js';

const NAME = '((?:@[^/@]+/)?[^/@?#]+)';
const INSTALLED = new RegExp(`^${NAME}`);
const ON_CDN = new RegExp(
  '^https?://(?:[\\w-]+\\.)?(?:' +
    'esm\\.sh/(?:v\\d+/|stable/)?\\*?|unpkg\\.com/|jsdelivr\\.net/npm/|esm\\.run/|skypack\\.dev/(?:-/)?' +
    `|jspm\\.(?:io|dev)/(?:npm:)?|cloudflare\\.com/ajax/libs/)${NAME}`,
);
/** A mirror or proxy of such a CDN, known by the version in its path. */
const VERSIONED = new RegExp(`^https?://[^/]+/(?:npm/|v\\d+/)?${NAME}@\\d+\\.\\d+`);

/** Vite names a pre-bundled `react-dom/client` as `react-dom_client.js`, in `.vite/deps` or its `cacheDir`. */
const PREBUNDLED = /\/\.vite[\w-]*\/deps\w*\/(@[^_/]+_)?([^_/]+?)(?:_[^/]*)?\.js$/;

/** Angular's maps name the folder that it was built in. */
const ANGULAR_BUILD = /-(?:fastbuild|opt)[\w-]*\/bin\/packages\/([\w-]+)\//;

/** The npm package that a URL or path lies in, if any. */
export function npmPackage(location: string): string | undefined {
  const [address = ''] = location.slice(0, 4000).split(/[?#]/, 1);
  const path = decodePath(address);
  const angular = ANGULAR_BUILD.exec(path);
  if (angular) return `@angular/${angular[1]}`;
  const prebundled = PREBUNDLED.exec(path);
  if (prebundled) return (prebundled[1]?.replace('_', '/') ?? '') + prebundled[2];
  // The last `node_modules` is the one that counts: nested packages, pnpm's store and Yarn's zips all end in one.
  const folders = `/${path}`.split('/node_modules/');
  if (folders.length > 1) return INSTALLED.exec(folders.at(-1) ?? '')?.[1];
  return (ON_CDN.exec(path.replace(/:\d+\//, '/')) ?? VERSIONED.exec(path))?.[1];
}

export function isExtension(url: string): boolean {
  return /^(?:[a-z-]+-extension|webkit-masked-url):/.test(url);
}

const RUNTIME_PATH =
  /\/@(?:vite\/|rolldown\/|react-refresh|id\/__x00__)|\/bundledDevClient\.|^(?:webpack:\/\/.{0,200}?\/)?webpack\/(?:bootstrap|runtime|startup|before-|after-|universal)|\[turbopack\]|\/\.(?:svelte-kit|nuxt)\/|\/@id\/virtual:|rolldown[:/]runtime|^(?:node|resource|chrome):/;
const RUNTIME_FUNCTION = /^(?:__webpack_(?!modules)|__require\d*$|__init$|webpackJsonpCallback|webpackAsyncContext)/;

export function isRuntime(url: string, source: string, name: string, isMapped: boolean): boolean {
  if (RUNTIME_PATH.test(url) || RUNTIME_PATH.test(source)) return true;
  return !isMapped && RUNTIME_FUNCTION.test(name);
}

/** Served as a file of its own, zone.js has no map to name its package, and its wrappers are under every call. */
export function isZoneScript(url: string): boolean {
  return Object.hasOwn(globalThis, 'Zone') && /\/zone(?:-evergreen)?(?:\.umd)?(?:\.min)?\.js(?:\?|$)/.test(url);
}
