/** Carp in the app's server. The core hears the console and the rewritten code, and the page's own pipeline does the rest. */

import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { realmReporter } from '../core/api/reporter.js';
import { afterRejections } from '../core/call-sites/turns.js';
import { quietly } from '../core/hooks/guard.js';
import { onAbort } from '../core/hooks/hooks.js';
import { loadId } from '../core/lead-up/lead-up.js';
import { config } from '../core/options/in-force.js';
import type { Batch } from '../core/queue/batch.js';
import { learnSent } from '../core/requests/payloads.js';
import { watchSources } from '../core/sources/sources.js';
import { createPipeline } from '../history/mapping/pipeline.js';
import type { Options } from '../options/options.js';
import { later } from '../platform/natives.js';
import type { Report } from '../report/types.js';
import { createBatches } from './batches.js';
import { trustBuiltIns } from './built-ins.js';
import { screened, watchProcess } from './crashes.js';
import { watchFetch } from './fetch.js';
import { type FindMap, locate } from './mapper.js';
import { type Environment, learnEnvironment, learnRequest } from './secrets.js';
import { type Identity, type Served, startedBy } from './served.js';

export interface Project {
  options: Options;
  /** The built file of the rewrite's runtime, unless the app's code is left alone. */
  runtime: string | undefined;
  /** Unset where stack traces come mapped already. */
  findMap: FindMap | undefined;
  /** Variables that the app is given beside `process.env`. */
  variables?: Environment;
  deliver(report: Report, served: Identity | undefined): void;
}

/** Resolves when all that has been captured so far for the chosen requests has been delivered. */
export type Settle = (isWanted: (served: Identity | undefined) => boolean) => Promise<unknown>;

/** A process has one set of hooks. They serve the project that came last, as when Vite restarts. */
const projects: Project[] = [];
let hooks: AbortController | undefined;
const mapping = new Set<Promise<unknown>>();

/** The frameworks' own requests and warnings have no line of the app. A crash matters even without one. */
const isOfApp = ({ blame, level, muted }: Report): boolean => !muted && (!!blame || level === 'fatal');

function finish(batch: Batch, served: Served | undefined): void {
  const project = projects.at(-1);
  if (!project) return;
  const { take, idle } = createPipeline(
    { locate: (frame) => locate(frame, project.findMap), version: () => 0 },
    {
      open() {},
      settle(_draft, mapped) {
        const { page: _page, trail: _trail, ...report } = mapped();
        // The terminal may be a logger of the app's, whose console calls would make the next report.
        if (isOfApp(report)) quietly(() => project.deliver({ ...report, side: 'server' }, served));
      },
    },
  );
  take(batch);
  const work: Promise<unknown> = idle().then(() => mapping.delete(work));
  mapping.add(work);
}

/** What follows a capture is no part of its request, where Next.js would take a look at the clock for the app's. */
const outsideRequests = AsyncLocalStorage.snapshot();
const batches = createBatches((batch, served) => outsideRequests(finish, batch, served));

/** A storm of reports in one request would otherwise search the environment for each one. */
let learned: { served: Served | undefined } | undefined;

function learnSecrets(): void {
  const served = startedBy();
  if (learned && learned.served === served) return;
  if (!learned) later(() => (learned = undefined));
  learned = { served };
  learnEnvironment(config.scrubber, { ...projects.at(-1)?.variables, ...process.env });
  if (!served) return;
  learnRequest(config.scrubber, served.headers);
  learnSent(served.sent(), served.url);
}

export const settle: Settle = async (isWanted) => {
  await afterRejections();
  batches.close(isWanted);
  return Promise.all(mapping);
};

/** Hears the app's server code until `signal` aborts. */
export function hearServer(project: Project, signal: AbortSignal): void {
  const reporter = realmReporter((onReady) => import('../rest.js').then(({ createRest }) => onReady(createRest)));
  // The lead-up is a page's. Here it would mix the steps of all requests.
  reporter.configure({ ...project.options, trail: false });
  config.scrubber.known.refresh = learnSecrets;
  if (project.runtime) createRequire(project.runtime)(project.runtime);
  if (projects.push(project) === 1) {
    hooks = new AbortController();
    trustBuiltIns();
    // Next.js fails a prerender that asks for random numbers, so the id is made ahead of any.
    loadId();
    watchSources(screened(batches.record), hooks.signal);
    watchFetch(hooks.signal);
    watchProcess(hooks.signal);
  }
  onAbort(signal, () => {
    projects.splice(projects.indexOf(project), 1);
    if (!projects.length) hooks?.abort();
  });
}
