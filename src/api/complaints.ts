/** The reporter's half of the light functions, and capture(): reports that the app asks for. */

import { afterRejections } from '../capture/call-sites/turns.js';
import type { Scene } from '../capture/lead-up/lead-up.js';
import type { Sources } from '../capture/sources.js';
import { activeArguments } from '../capture/values/arguments.js';
import { fromLogged } from '../capture/values/describe.js';
import { format } from '../capture/values/format.js';
import type { Reporter } from '../host/contract.js';
import { type Batcher, createBatcher } from '../queue/batch.js';
import type { Batch } from '../queue/draft.js';
import { scrubDeep } from '../redact/deep.js';
import type { Capture } from '../report/capture.js';
import type { Link } from './link.js';

export type Complaints = Pick<
  Reporter,
  'report' | 'record' | 'complain' | 'describe' | 'tracedArguments' | 'messageOf' | 'capture'
>;

export function createComplaints(sources: Sources, scene: () => Scene, link: Link): Complaints {
  function complaint(args: unknown[], stack: string, byCaller: boolean): Capture {
    const capture = fromLogged(args, stack, 'warning', byCaller ? 'carp' : 'cluck', sources);
    return { ...capture, stack, joins: [], byCaller, backtrace: !byCaller, args: activeArguments(sources) };
  }

  /** What `fill` adds to batches of its own, which never reach the history. */
  async function aside(fill: (add: Batcher['add']) => unknown): Promise<Batch[]> {
    const batches: Batch[] = [];
    const { add, close } = createBatcher(sources, scene, (batch) => batches.push(batch));
    await fill(add);
    close();
    return batches;
  }

  return {
    tracedArguments: () => activeArguments(sources),
    messageOf: (args) => format(args, sources.scrubber).message,
    record: (capture) => sources.record(scrubDeep(capture, sources.scrubber)),
    report: (thrown, stack) => sources.record(fromLogged([thrown], stack, 'error', 'report', sources), { thrown }),
    complain(args, stack, byCaller) {
      sources.record(complaint(args, stack, byCaller));
      return !sources.silent;
    },
    async describe(args, stack, byCaller) {
      const batches = await aside((add) => add(complaint(args, stack, byCaller), {}));
      return link.call((rest) => rest.messageOf(batches));
    },
    async capture(task, which) {
      const batches = await aside(async (add) => {
        const stop = new AbortController();
        // The event is left out: here it is Carp that cancels it, not the app.
        sources.watch((capture, origin) => add(capture, { thrown: origin?.thrown }), stop.signal, true);
        try {
          await task();
          await afterRejections();
        } finally {
          stop.abort();
        }
      });
      return batches.length ? link.call((rest) => rest.reportsOf(batches, which)) : [];
    },
  };
}
