import type { Report } from './types.js';

/** Occurrences of one report that came by one stack. If `isMixed`, they may have come by several. */
export interface Part {
  report: Report;
  isMixed?: boolean | undefined;
}

/** The history changes only by these steps, so memory and the database can each apply them and agree. */
export type Change =
  /** Occurrences. `op` is unique, so that a change replayed from the journal counts once. `isMoved`: they had another id, or were removed. */
  | ({ type: 'count'; id: string; op: string; isMoved?: boolean } & Part)
  | { type: 'import'; id: string; report: Report }
  | { type: 'flag'; id: string; flags: Pick<Partial<Report>, 'muted' | 'handled'> }
  | { type: 'delete' | 'evict'; id: string }
  /** Reports that were dropped before they reached the history. */
  | { type: 'lose'; count: number }
  | { type: 'clear'; at: number };
