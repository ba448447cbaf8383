/** The first module of each page under webpack, Rspack and Next.js. `rules.ts` has the code that the loader adds to it. */

import { projectRoot } from '../../../blame/maps/project-root.js';
import { shared } from '../../../core/shared.js';
import { buildRecorder } from '../../../dev-server/client/builds.js';
import { join } from '../../../dev-server/client/join.js';
import { hearServer } from '../../../dev-server/client/server-reports.js';
import { openSocket } from '../../../dev-server/client/socket.js';
import { ownScript } from '../../../platform/natives.js';
import { watchBuilds } from '../../next/client/compile-errors.js';
import { hideInternals } from '../../next/client/internals.js';
import { dropEchoes } from './echoes.js';

export interface Connection {
  /** That of the dev server's socket. */
  path: string;
  /** The dev server's route for "Open in editor", unless the user has chosen an editor. */
  editor?: string | undefined;
  /** Whether Carp hears the app's server code. */
  hasServer?: boolean;
  /** Set under Next.js. `file` is this module's, on disk. */
  next?: { file: string };
}

export function connect({ path, editor, hasServer, next }: Connection, moduleId: string): void {
  const { reporter } = shared();
  if (!reporter) return;
  // A backend on another origin may have served the page.
  const url = new URL(path, ownScript?.src || location.href);
  if (!url.protocol.startsWith('http')) return;
  if (editor) reporter.configure({ editor: `//${url.host}${editor}` });
  const channel = openSocket(url);
  join(reporter, channel);
  if (hasServer) hearServer(reporter, channel);
  channel.on('carp:compiled', buildRecorder(reporter));
  dropEchoes(reporter);
  if (!next) return;
  hideInternals(reporter);
  // Turbopack's paths start at the workspace, which this module's own id shows.
  const workspace = projectRoot(next.file, moduleId);
  watchBuilds(reporter, workspace ? `${workspace}/` : '');
}
