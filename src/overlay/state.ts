import type { Edits } from '../history/edits.js';
import type { History } from '../history/history.js';
import type { Reporter } from '../host/contract.js';
import type { Config } from '../options/config.js';
import type { Format, Frame, Level, Report } from '../report/types.js';
import type { Storage } from '../storage/storage.js';

/** All that the overlay knows of the rest of Carp. */
export interface Source extends Edits, Pick<Reporter, 'clear' | 'importReports' | 'exportReports'> {
  config: Config;
  history: Pick<History, 'list' | 'dropped' | 'isCurrent' | 'onArrival' | 'onChange'>;
  storage: Pick<Storage, 'isSaving' | 'onAttempt'>;
}

export interface State {
  isOpen: boolean;
  /** show() opened the panel, so it stays even when there is nothing in it. */
  isPinned: boolean;
  selected?: string | undefined;
  /** The frame whose code is shown, where that is not the blamed one. */
  frame?: Frame | undefined;
  search: string;
  hiddenLevels: Level[];
  showsMuted: boolean;
  format: Format;
  /** The outcome of the latest action. */
  notice: string;
  /** For screen readers. */
  announcement: string;
}

export interface View {
  source: Source;
  state: State;
  /** Without the warnings that are held back. */
  reports: Report[];
  /** Changes the state and draws at once. */
  update(change?: Partial<State>): void;
  toggle(isOpen: boolean): void;
}

export function countOf(reports: Report[], level: Level): number {
  return reports.filter((report) => report.level === level && !report.muted).length;
}

/** What the list shows: this load before earlier ones, and the newest first in each. */
export function listed({ reports, state, source }: View): [current: Report[], earlier: Report[]] {
  const words = state.search.toLowerCase().split(/\s+/).filter(Boolean);
  const isFound = ({ name, message, blame }: Report): boolean => {
    const text = `${name} ${message} ${blame?.file}:${blame?.line}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const shown = reports
    .filter((report) => (state.showsMuted || !report.muted) && !state.hiddenLevels.includes(report.level))
    .filter((report) => !words.length || isFound(report))
    .reverse();
  const isCurrent = (report: Report): boolean => !!report.pending || source.history.isCurrent(report.id);
  return [shown.filter(isCurrent), shown.filter((report) => !isCurrent(report))];
}
