import type { Reporter } from '../core/contract.js';
import { config } from '../core/options/in-force.js';
import type { Edits } from '../history/edits.js';
import type { History } from '../history/history.js';
import type { Storage } from '../history/storage/storage.js';
import { type Group, groupsOf } from '../report/group.js';
import type { Format } from '../report/types.js';
import type { Kind } from './kinds.js';

/** All that the overlay knows of the rest of Carp. */
export interface Model extends Edits, Pick<Reporter, 'clear' | 'importReports' | 'reports'> {
  history: Pick<History, 'list' | 'contents' | 'tellChange' | 'onArrival' | 'onChange' | 'onCurrent'>;
  storage: Pick<Storage, 'isSaving' | 'onStatus' | 'sync' | 'isLoaded' | 'isAwaited'>;
}

export interface Undo {
  /** The notice of the action. */
  done: string;
  run(): void;
}

export interface State {
  isOpen: boolean;
  /** The panel stays even when there is nothing in it: the user asked for it, or may want to undo. */
  isPinned: boolean;
  /** A fatal opened it, so it closes when no fatal is current. */
  isUnasked?: boolean;
  /** The id of a report whose group is shown, and of the variant that the user picked in it. */
  selected?: string | undefined;
  variant?: string | undefined;
  /** The id to select should the selected one leave the list. */
  neighbour?: string | undefined;
  /** What has happened up to this time has been drawn in the list. */
  drawnUntil: number;
  /** What has happened since the user last picked a row, filtered or collapsed the panel is marked as new. */
  lookedAt: number;
  /** Whether the user has unfolded or folded "Earlier". */
  showsEarlier?: boolean | undefined;
  /** Rows drawn in each part of the list. */
  rowLimit: number;
  /** The index among the report's frames of the one whose code is shown, if the user has picked one. */
  frame?: number | undefined;
  search: string;
  hiddenKinds: Kind[];
  showsMuted: boolean;
  format: Format;
  /** The outcome of the latest action. */
  notice: string;
  /** What can be taken back, the latest last. */
  undos: Undo[];
  /** For screen readers. */
  announcement: string;
}

export interface View {
  model: Model;
  state: State;
  /** Without the warnings that are held back. */
  groups: Group[];
  /** The pointer or the focus is in the panel. */
  isReading: boolean;
  /** Changes the state and draws at once. */
  update(change?: Partial<State>): void;
  toggle(isOpen: boolean, isPinned?: boolean): void;
}

export const ROWS_AT_ONCE = 50;
/** Of the reports that wait for their maps, only the newest are drawn. */
const DRAFTS_SHOWN = 30;

export function groupsToShow({ history }: Model): Group[] {
  return groupsOf(
    history.list(DRAFTS_SHOWN).filter(({ level }) => level !== 'warning' || config.settings.warningsToBrowser),
  );
}
