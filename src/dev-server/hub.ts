/** Where reports meet, under any dev server: those of the pages and of the app's server, the terminal and the file. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quietly } from '../core/hooks/guard.js';
import { onAbort } from '../core/hooks/hooks.js';
import { createScrubber } from '../redact/scrubber.js';
import { framesIn } from '../report/describe.js';
import type { Report } from '../report/types.js';
import { hearServer, type Project, settle } from '../server/reporter.js';
import { createClaims, type Page } from './claims.js';
import { MAX_VARIANTS } from './client/teller.js';
import { onStop } from './on-stop.js';
import { type CarpPluginOptions, reporterOptions } from './options.js';
import { createReceiver, type Output, type Receiver } from './output.js';
import { DIST } from './script-text.js';
import { linkThread, type ThreadLink } from './thread.js';

export type ServerCode = Pick<Project, 'findMap' | 'variables'>;

export interface Hub {
  /** Opens the file, and ends the reports that an earlier run left current in it. */
  open(): void;
  /** Takes a message of a page that is known to be the app's own. */
  receive(event: string, data: unknown, page: Page): void;
  close(page: Page): void;
  /** `file` has been saved. It is relative to the project. */
  noteEdit(file: string): void;
  /** Starts to hear the app's server code, which runs in this process. */
  hearServer(how: ServerCode): void;
  /** For server code in another thread. Returns the argument for `hearThread`. */
  linkThread(how: ServerCode): string;
}

export const PAGE_EVENTS: string[] = ['carp:report', 'carp:claim', 'carp:settle'];

const MAX_OF_SERVER = 500;

/** `output.file` is the option's, as an absolute path. The hub ends when `signal` aborts, or with the process. */
export function createHub(
  root: string,
  options: CarpPluginOptions,
  output: Pick<Output, 'logger' | 'file' | 'onCurrent'>,
  signal: AbortSignal,
): Hub {
  const pages = new Set<Page>();
  let thread: ThreadLink | undefined;
  const claims = createClaims((isWanted) => thread?.settle() ?? settle(isWanted), pages);
  /** The server's reports, by id. Each is current until one of its files is saved. */
  const ofServer = new Map<string, Report>();
  let opened: Receiver | undefined;

  /** Not at once: tools load a config in other processes too, which must leave the file alone. */
  function receiver(): Receiver {
    opened ??= createReceiver({
      ...output,
      scrubber: createScrubber(options.redact ?? true),
      terminal: options.terminal ?? true,
    });
    return opened;
  }

  function end(report: Report): void {
    ofServer.delete(report.id);
    receiver().receive({ ...report, current: false }, ofServer);
  }

  function begin(report: Report): void {
    const all = [...ofServer.values()];
    const isKnown = ofServer.get(report.id)?.level === report.level;
    if (isKnown || all.filter(({ group }) => group === report.group).length >= MAX_VARIANTS) return;
    if (all.length >= MAX_OF_SERVER) end(all[0] as Report);
    ofServer.set(report.id, report);
    receiver().receive(report, ofServer);
  }

  const projectOf = (how: ServerCode): Project => ({
    ...how,
    options: { ...reporterOptions(options), root },
    runtime: options.rewrite === false ? undefined : fileURLToPath(new URL('vite-runtime.js', DIST)),
    deliver(report, served) {
      begin(report);
      claims.deliver(report, served);
    },
  });

  const cancel = onStop(() => opened?.close());
  onAbort(signal, () => {
    cancel();
    opened?.close();
  });

  return {
    open: receiver,
    receive(event, data, page) {
      pages.add(page);
      // The server's hooks are in this process, and must not take what is printed for a report.
      if (event === 'carp:report') quietly(() => receiver().receive(data, page));
      if (event === 'carp:claim') claims.claim(data, page);
      if (event === 'carp:settle') claims.settle(page).then(() => page.send('carp:settled', data));
    },
    close(page) {
      pages.delete(page);
      opened?.close(page);
    },
    noteEdit(edited) {
      opened?.noteEdit();
      const isEdited = ({ file }: { file: string }): boolean => resolve(root, file) === resolve(root, edited);
      for (const report of ofServer.values()) if (!report.blame || framesIn(report).some(isEdited)) end(report);
    },
    hearServer: (how) => hearServer(projectOf(how), signal),
    linkThread(how) {
      thread ??= linkThread(projectOf(how), signal);
      return thread.setUp;
    },
  };
}
