/** Under `experimental.bundledDev`, Vite serves no module by itself, and its client passes through no plugin. */
import { basename } from 'node:path';
import type { IndexHtmlTransform, ViteDevServer } from 'vite';

/** The tags go in before Vite reads the page, so that `client` becomes the first module of the app's bundle. */
export function bundledTags(scriptUrl: () => string, client: string): IndexHtmlTransform {
  return {
    order: 'pre',
    handler: () => [
      { tag: 'script', attrs: { src: scriptUrl(), 'vite-ignore': true }, injectTo: 'head-prepend' },
      { tag: 'script', attrs: { type: 'module', src: client }, injectTo: 'head-prepend' },
    ],
  };
}

/** Serves the scripts with these `ids` and their maps, and warns where no page will ask for them. */
export function serveBundled(
  { middlewares, config }: ViteDevServer,
  ids: string[],
  script: (id: string) => { code: string; map: string },
): void {
  const { input = 'index.html' } = config.environments.client?.build.rolldownOptions ?? {};
  const entries = typeof input === 'string' ? [input] : Object.values(input);
  if (config.appType === 'custom' || !entries.some((entry) => entry.endsWith('.html')))
    config.logger.warn('[carp] Under experimental.bundledDev, Carp can load only in an HTML page that Vite serves.');

  middlewares.use((request, response, next) => {
    const answer = (type: string, body: string): unknown =>
      response
        .writeHead(200, { ...config.server.headers, 'content-type': type, 'cache-control': 'no-cache' })
        .end(body);
    const path = request.url?.slice(config.base.length - 1);
    const id = ids.find((known) => path === known || path === `${known}.map`);
    if (!id) next();
    else if (path === id)
      answer('text/javascript; charset=utf-8', `${script(id).code}//# sourceMappingURL=${basename(id)}.map`);
    else answer('application/json', script(id).map);
  });
}
