/** Runs in the page, between Carp and Vite's own channel. */
import type { ViteHotContext } from 'vite/types/hot.js';
import { guarded } from '../../../core/hooks/guard.js';
import { shared } from '../../../core/shared.js';
import { createTeller } from '../../../dev-server/client/teller.js';
import type { History } from '../../../history/history.js';
import { later, now } from '../../../platform/natives.js';
import type { Report } from '../../../report/types.js';
import { readFaults } from '../../../rewrite/runtime/faults.js';
import { watchCompileErrors } from './compile-errors.js';
import { createJudge } from './judge.js';

/** Returns a function that schedules `task`, unless it is due sooner already. The task asks again for what is left. */
function earliest(task: () => void): (delay: number) => void {
  let due = Infinity;
  let cancel: (() => void) | undefined;
  return (delay) => {
    if (due <= now() + delay) return;
    cancel?.();
    due = now() + delay;
    cancel = later(() => {
      due = Infinity;
      task();
    }, delay);
  };
}

/**
 * The plugin adds the call to Vite's client. It gives a channel, the server's working folder as a file URL and, unless
 * an editor was chosen, that client's URL.
 */
export function connect(hot: ViteHotContext, folder: string, clientUrl?: string): void {
  const { reporter } = shared();
  if (!reporter || !globalThis.document) return;
  // A backend on another origin may have served the page.
  if (clientUrl)
    reporter.configure({ editor: `${clientUrl.split('@vite/')[0]}__open-in-editor?file={path}:{line}:{column}` });
  watchCompileErrors(hot, reporter, folder);

  const send = (report: Report): void => hot.send('carp:report', report);
  // The page's own script tag may be of an older release.
  if (!reporter.follow) return void reporter.subscribe((report) => report.pending || report.muted || send(report));

  let update = (): void => undefined;
  const updateIn = earliest(() => guarded(update));
  const judge = createJudge(updateIn);
  reporter.follow((rest) => {
    const history = rest.history as History;
    const teller = createTeller(send, updateIn);
    update = () => {
      judge.update(history);
      teller.update(history.list(0), judge.isKnown);
    };
    history.onArrival(({ report, isNew }) => {
      if (isNew) teller.arrive(report);
    });
    history.onChange(update);
    // A page in the back/forward cache may keep its socket.
    addEventListener('pagehide', () => teller.update([], () => false));
    addEventListener('pageshow', () => updateIn(0));
    for (const report of history.seen()) teller.arrive(report);
  });

  hot.on('carp:edited', ({ files, isCode }: { files: string[]; isCode: boolean }) => {
    reporter.outdate(files);
    if (isCode) judge.onEdit();
  });
  // The faults of earlier pages may have been edited since.
  hot.on('carp:last-edit', (age: number) => reporter.reports().then(() => judge.onEarlierEdit(age), String));
  const ask = (): unknown => readFaults().length && hot.send('carp:loaded');
  if (document.readyState === 'complete') ask();
  else addEventListener('load', ask);
}
