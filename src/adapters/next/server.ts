/** Carp in the server code of Next.js, which runs in the process that has loaded the config. */
import { findSourceMap } from 'node:module';
import type { Host } from '../../dev-server/channel.js';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import { readBuilt } from '../../dev-server/script-text.js';
import { oncePerPage, setUpStatements } from '../../dev-server/set-up.js';
import { addToErrorPage } from '../../server/error-page.js';
import { serve } from '../../server/served.js';
import type { Connection } from '../webpack/client/connect.js';

const OF_NEXT = /\/_(?:next\/(?:static|webpack-hmr|hmr)|_nextjs)/;

/** All of Carp in one script, for a page that has none of the bundler's. */
function standAlone(root: string, options: CarpPluginOptions, connection: Connection): string {
  const editor = options.editor === undefined ? connection.editor : undefined;
  const connect = `exports.connect(${JSON.stringify({ path: connection.path, editor, hasServer: true })}, '');`;
  const parts = [
    'const exports = {};',
    `{${readBuilt('carp-client.js')}}`,
    readBuilt('carp.js'),
    setUpStatements(root, options),
    connect,
  ];
  return oncePerPage(parts.join('\n'));
}

export function serverSide(root: string, options: CarpPluginOptions, connection: Connection): Omit<Host, 'access'> {
  const scriptPath = `${connection.path}/carp.js`;
  return {
    onOpen: (hub) => hub.hearServer({ findMap: (url) => findSourceMap(url) }),
    onRequest(request, response) {
      if (request.url === scriptPath) {
        response
          .writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' })
          .end(standAlone(root, options, connection));
        return true;
      }
      if (OF_NEXT.test(request.url ?? '')) return false;
      serve(request, response);
      // The error pages of Next.js have its scripts, but a route handler that crashes gives an empty one.
      addToErrorPage(request, response, `<script src="${scriptPath}"></script>`, true);
      return false;
    },
  };
}
