/** A batch of drafts in, reports out: parses, maps and blames. */

import { withArguments } from '../../blame/arguments.js';
import type { Judged } from '../../blame/assemble.js';
import { appFinder, assemble } from '../../blame/assemble.js';
import { cite } from '../../blame/citations.js';
import { parseStack } from '../../blame/parse.js';
import type { Stacks } from '../../blame/stacks.js';
import { mapStacks, parseCapture } from '../../blame/stacks.js';
import { toReport } from '../../blame/to-report.js';
import { fault, guarded } from '../../core/hooks/guard.js';
import type { Batch } from '../../core/queue/batch.js';
import { answering } from '../../core/requests/payloads.js';
import type { Config } from '../../options/config.js';
import type { Settings } from '../../options/options.js';
import { remember } from '../../platform/remember.js';
import type { Capture } from '../../report/capture.js';
import type { Draft } from '../../report/draft.js';
import type { FailedRequest, Report } from '../../report/types.js';
import { preferences } from '../preferences.js';
import type { Mapper } from './mapper.js';
import { explainModule, muteCompileEchoes } from './modules.js';
import { inSlice, limited } from './pace.js';
import { withQuotedStack } from './quoted.js';

/** Where a pipeline's drafts go. */
export interface Sink {
  /** A batch has closed, and its drafts are settled later. `raw` makes a pending report, which a storm seldom needs. */
  open(drafts: [draft: Draft, raw: () => Report][]): void;
  /** `mapped` makes the report, which a sink that has dropped the draft meanwhile need not do. */
  settle(draft: Draft, mapped: () => Report): void;
}

export interface Pipeline {
  take(batch: Batch): void;
  /** Resolves when all so far is settled. */
  idle(): Promise<unknown>;
}

/** A stack's blame before and after mapping. Each is worked out when first asked for. */
interface Judging {
  raw(): Judged;
  mapped(): Promise<() => Judged>;
}

const MAX_JUDGED = 100;
/** When a map arrives, all the stacks that wait for it go on in one task. */
const MAX_MAPPING = 20;

const OWN_FOLDER = '/@carp-overlay/';

/** Whether a plugin's own code began the task, and nothing else ran for it but the dev server's client. */
function isCarpsOwn({ stack }: Capture): boolean {
  const urls = stack.includes(OWN_FOLDER)
    ? parseStack(stack).flatMap(({ url, isAsync }) => (!isAsync && url) || [])
    : [];
  return (
    !!urls.at(-1)?.includes(OWN_FOLDER) &&
    urls.every((url) => url.includes(OWN_FOLDER) || url.includes('/@vite/client'))
  );
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function createPipeline(mapper: Pick<Mapper, 'locate' | 'version'>, sink: Sink): Pipeline {
  const running = new Set<Promise<unknown>>();
  const whenFree = limited(MAX_MAPPING);
  /** Equal stacks, as of a storm or a render loop, are judged once for as long as the settings stay. */
  const judged = new WeakMap<Settings, Map<string, Judging>>();

  function judging(given: Capture, config: Config): Judging {
    const capture = withQuotedStack(given);
    const { stack, position, original, joins, args, calls, byCaller, causes } = capture;
    const rest = [
      capture.request?.url,
      position,
      joins,
      args,
      calls,
      byCaller,
      causes?.map((cause) => [cause.stack, cause.calls]),
    ];
    const key = JSON.stringify([mapper.version(), rest]) + stack;
    const known = judged.get(config.settings) ?? new Map<string, Judging>();
    judged.set(config.settings, known);
    return remember(known, key, MAX_JUDGED, () => {
      const judge = (stacks: Stacks): (() => Judged) => once(() => assemble(stacks, byCaller, config));
      const map = async (): Promise<Stacks> =>
        original
          ? parseCapture(capture)
          : withArguments(
              await mapStacks(parseCapture(capture), mapper.locate, appFinder(config)),
              capture,
              config.settings,
            );
      return { raw: once(() => judge(parseCapture(capture))()), mapped: once(() => whenFree(map).then(judge)) };
    });
  }

  function take({ drafts: all, origins, config }: Batch): void {
    const drafts = all.filter(({ capture }) => !isCarpsOwn(capture));
    const { muted } = preferences();

    function raw(draft: Draft): Report {
      const report = toReport(draft, judging(draft.capture, config).raw(), config.settings, muted);
      draft.rawId = report.id;
      return { ...report, pending: true };
    }

    async function settle(draft: Draft): Promise<void> {
      const mapped = await inSlice(() => judging(draft.capture, config).mapped());
      await answering.get(draft.capture.request as FailedRequest);
      const cited = await Promise.all(
        draft.capture.citations?.map((citation) => cite(citation, mapper.locate, config)) ?? [],
      );
      await inSlice(() => sink.settle(draft, () => toReport(draft, { ...mapped(), cited }, config.settings, muted)));
    }

    for (const [{ capture }, origin] of origins ?? []) guarded(() => explainModule(capture, origin, config));
    muteCompileEchoes(drafts.map(({ capture }) => capture));
    sink.open(drafts.map((draft) => [draft, once(() => raw(draft))]));
    const work: Promise<unknown> = Promise.all(drafts.map((draft) => settle(draft).catch(fault))).then(() =>
      running.delete(work),
    );
    running.add(work);
  }

  return { take, idle: () => Promise.all(running) };
}
