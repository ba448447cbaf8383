import type { Report } from './types.js';

/** The history changes only by these steps, so memory and the database can each apply them and agree. */
export type Change =
  /** Occurrences. `op` is unique, so that a change replayed from the journal counts once. `isMoved` is for Undo: they count even after a clear. */
  | { type: 'count'; id: string; report: Report; op: string; isMoved?: boolean }
  | { type: 'import'; id: string; report: Report }
  | { type: 'flag'; id: string; flags: Pick<Partial<Report>, 'muted' | 'handled'> }
  | { type: 'delete' | 'evict'; id: string }
  /** Reports that were dropped before they reached the history. */
  | { type: 'lose'; count: number }
  | { type: 'clear'; at: number };
