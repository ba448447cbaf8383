/** The reports that the app asks for: the reporter's side of carp(), report() and the like, and capture(). */

import { scrubDeep } from '../../redact/deep.js';
import type { Capture } from '../../report/capture.js';
import { afterRejections } from '../call-sites/turns.js';
import type { Reporter } from '../contract.js';
import { recordCapture } from '../frameworks/findings.js';
import { config } from '../options/in-force.js';
import type { Batch } from '../queue/batch.js';
import { type Batcher, createBatcher } from '../queue/batch.js';
import { askRest } from '../queue/link.js';
import { watchSources } from '../sources/sources.js';
import { isSilent } from '../sources/takers.js';
import { activeArguments } from '../values/arguments.js';
import { fromLogged } from '../values/describe.js';
import { format } from '../values/format.js';

type Complaints = Pick<
  Reporter,
  'report' | 'record' | 'complain' | 'describe' | 'tracedArguments' | 'messageOf' | 'capture'
>;

function complaint(args: unknown[], stack: string, byCaller: boolean): Capture {
  const capture = fromLogged(args, stack, 'warning', byCaller ? 'carp' : 'cluck', config);
  return { ...capture, stack, joins: [], byCaller, backtrace: !byCaller, args: activeArguments(config) };
}

/** What `fill` adds to batches of its own, which never reach the history. */
async function aside(fill: (add: Batcher['add']) => unknown): Promise<Batch[]> {
  const batches: Batch[] = [];
  const { add, close } = createBatcher((batch) => batches.push(batch));
  await fill(add);
  close();
  return batches;
}

export const complaints: Complaints = {
  tracedArguments: () => activeArguments(config),
  messageOf: (args) => format(args, config.scrubber).message,
  record: (capture) => recordCapture(scrubDeep(capture, config.scrubber)),
  report: (thrown, stack) => recordCapture(fromLogged([thrown], stack, 'error', 'report', config), { thrown }),
  complain(args, stack, byCaller) {
    recordCapture(complaint(args, stack, byCaller));
    return !isSilent();
  },
  async describe(args, stack, byCaller) {
    const batches = await aside((add) => add(complaint(args, stack, byCaller), {}));
    return askRest((rest) => rest.messageOf(batches));
  },
  async capture(task, which) {
    const batches = await aside(async (add) => {
      const stop = new AbortController();
      // The event is left out: here it is Carp that cancels it, not the app.
      watchSources((capture, origin) => add(capture, { thrown: origin?.thrown }), stop.signal, true);
      try {
        await task();
        await afterRejections();
      } finally {
        stop.abort();
      }
    });
    return batches.length ? askRest((rest) => rest.reportsOf(batches, which)) : [];
  },
};
