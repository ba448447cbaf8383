import { guarded } from '../../core/hooks/guard.js';
import { loadId } from '../../core/lead-up/lead-up.js';
import { config } from '../../core/options/in-force.js';
import { dropJournal, journalsIn } from '../../core/queue/journal.js';
import { ownersOf } from '../../options/project.js';
import { attempt } from '../../platform/attempt.js';
import type { History } from '../history.js';
import type { Mapper } from '../mapping/mapper.js';
import type { Pipeline } from '../mapping/pipeline.js';
import { readJournal } from './records.js';

interface Stages {
  mapper: Pick<Mapper, 'scriptLoaded'>;
  pipeline: Pick<Pipeline, 'take'>;
  history: History;
}

/** Adds to the history what other pages could not store. A damaged journal, or another project's, is left where it is. */
export function replayJournals({ mapper, pipeline, history }: Stages): void {
  for (const [page, text] of [...journalsIn()].sort()) {
    const journal = page !== loadId() && attempt(() => readJournal(text));
    if (!journal || !ownersOf(config.settings.project).includes(journal.project ?? '')) continue;
    dropJournal(page);
    guarded(() => {
      for (const change of journal.changes) history.change(change);
      for (const url of journal.bundles.reverse()) mapper.scriptLoaded(url);
      pipeline.take({ drafts: journal.drafts, config });
    });
  }
}
