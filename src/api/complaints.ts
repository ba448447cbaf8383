/** The reporter's half of the light functions, and capture(): reports that the app asks for. */

import { afterRejections } from '../capture/call-sites/turns.js';
import type { Sources } from '../capture/sources.js';
import { activeArguments } from '../capture/values/arguments.js';
import { fromLogged } from '../capture/values/describe.js';
import { format } from '../capture/values/format.js';
import { addUp } from '../history/changes.js';
import type { Reporter } from '../host/contract.js';
import type { Pipeline, Sink } from '../pipeline/pipeline.js';
import { scrubDeep } from '../redact/deep.js';
import type { Capture } from '../report/capture.js';
import { messageText } from '../report/message.js';
import type { Report } from '../report/types.js';

export type Complaints = Pick<
  Reporter,
  'report' | 'record' | 'complain' | 'describe' | 'tracedArguments' | 'messageOf' | 'capture'
>;

/** `pipelineTo` makes a pipeline whose reports go to its sink and nowhere else. */
export function createComplaints(sources: Sources, pipelineTo: (sink: Sink) => Pipeline): Complaints {
  function complaint(args: unknown[], stack: string, byCaller: boolean): Capture {
    const capture = fromLogged(args, stack, 'warning', byCaller ? 'carp' : 'cluck', sources);
    return { ...capture, stack, joins: [], byCaller, backtrace: !byCaller, args: activeArguments(sources) };
  }

  /** The reports of what `fill` adds to a pipeline of its own. */
  async function aside(fill: (add: Pipeline['add']) => unknown): Promise<Report[]> {
    const found: Report[] = [];
    const pipeline = pipelineTo({ settle: (_draft, mapped) => found.push(mapped()) });
    await fill(pipeline.add);
    await pipeline.idle();
    return structuredClone(addUp(found));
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
      const [report] = await aside((add) => add(complaint(args, stack, byCaller)));
      return report ? messageText(report, !!report.backtrace) : '';
    },
    capture: (task) =>
      aside(async (add) => {
        const stop = new AbortController();
        // The event is left out: here it is Carp that cancels it, not the app.
        sources.divert((capture, origin) => add(capture, { thrown: origin?.thrown }), stop.signal);
        try {
          await task();
          await afterRejections();
        } finally {
          stop.abort();
        }
      }),
  };
}
