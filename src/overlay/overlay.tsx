/** Decides when the overlay exists and when it opens. It draws synchronously, so fake timers cannot stall it. */
import { h, render } from 'preact';
import type { Arrival } from '../history/history.js';
import { guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { batched } from '../host/natives.js';
import { choose, chosen, preferences } from '../options/preferences.js';
import { headline } from '../report/describe.js';
import { identify } from '../report/identity.js';
import type { Report } from '../report/types.js';
import { App } from './app.js';
import { type Mount, mount } from './mount.js';
import { expectsRivalScreen } from './rivals.js';
import { shieldWindow } from './shield.js';
import type { Source, State } from './state.js';

export interface Overlay {
  refresh(): void;
  toggle(isOpen: boolean, isPinned?: boolean): void;
}

const MAX_PENDING_SHOWN = 30;
/** A live region is heard only if it is in the page before its text changes. This also calms a storm. */
const ANNOUNCE_DELAY = 150;

const MAX_OPENED = 1_000;

/** A pending report has no final id yet, so its words must do to tell whether the user has put it away before. */
const wordsId = (report: Report): string => identify({ ...report, blame: null });

export function createOverlay(source: Source, signal: AbortSignal): Overlay {
  const state: State = {
    isOpen: false,
    isPinned: false,
    search: '',
    hiddenLevels: [],
    showsMuted: false,
    format: 'json',
    notice: '',
    announcement: '',
  };
  let mounted: Mount | undefined;
  let focusBefore: Element | null = null;
  /** The fatals that the panel has opened on, and that it will not open on again. */
  const opened = new Set<string>();
  let news = '';

  function unmount(): void {
    if (mounted) render(null, mounted.layer);
    mounted?.remove();
    mounted = undefined;
  }

  function update(change: Partial<State> = {}): void {
    Object.assign(state, change);
    const { overlay, warningsToBrowser } = source.config.settings;
    const isHeld = (report: Report): boolean => report.level === 'warning' && !warningsToBrowser;
    const reports =
      overlay && !signal.aborted
        ? source.history.list(MAX_PENDING_SHOWN).filter((report) => !isHeld(report))
        : undefined;
    if (!reports || !(reports.length || state.isPinned)) {
      state.isOpen = false;
      opened.clear();
      unmount();
      return;
    }
    mounted ??= mount(() => state.isOpen && update({ isOpen: false }));
    const hadFocus = document.activeElement === mounted.host;
    render(<App source={source} state={state} reports={reports} update={update} toggle={toggle} />, mounted.layer);
    // The control that had the focus is gone, as after "Delete".
    if (hadFocus && document.activeElement !== mounted.host) focusInside();
  }

  function focusInside(): void {
    const find = (selector: string): HTMLElement | null | undefined => mounted?.layer.querySelector(selector);
    (find('.row[aria-current=true]') ?? find('.badge'))?.focus();
  }

  function toggle(isOpen: boolean, isPinned = false): void {
    if (!isOpen && state.isOpen) {
      const fatals = source.history.list(0).filter((report) => report.level === 'fatal');
      choose(
        'dismissed',
        fatals.flatMap((report) => [report.id, wordsId(report)]),
        true,
      );
    }
    update({ isOpen, isPinned, notice: '' });
  }

  function onKey(event: KeyboardEvent): void {
    if (!mounted) return;
    const isInside = event.composedPath().includes(mounted.host);
    const isShortcut = event.altKey && event.shiftKey && !event.ctrlKey && !event.metaKey && event.code === 'KeyC';
    if (!isShortcut && !(event.key === 'Escape' && state.isOpen)) return;
    // An Escape that was pressed in the page is the page's too.
    if (isShortcut || isInside) event.preventDefault();
    if (isShortcut) event.stopImmediatePropagation();
    toggle(!state.isOpen);
    if (state.isOpen) {
      if (!isInside) focusBefore = document.activeElement;
      focusInside();
    } else if (isInside) {
      (focusBefore as HTMLElement | null)?.focus?.();
      focusBefore = null;
    }
  }

  const announceSoon = batched(() => guarded(() => update({ announcement: news })), ANNOUNCE_DELAY);

  function isPutAway(report: Report): boolean {
    const { dismissed } = preferences();
    if (report.muted || chosen(dismissed, report.id)) return true;
    const isMutedTwin = (known: Report): boolean => known.muted && known.message === report.message;
    return !!report.pending && (!!chosen(dismissed, wordsId(report)) || source.history.list(0).some(isMutedTwin));
  }

  function arrive({ report, replaces = '' }: Arrival): void {
    const { id, level, handled } = report;
    const wasSelected = state.selected === replaces;
    if (wasSelected) Object.assign(state, { selected: id, frame: undefined });
    if (level === 'warning' || !source.config.settings.overlay) return;
    if (chosen(preferences().dismissed, replaces)) choose('dismissed', [id], true);
    if (handled || isPutAway(report)) {
      // Only its map could tell that this one is muted.
      if (wasSelected && report.muted && opened.delete(replaces) && !opened.size) state.isOpen = false;
      return;
    }
    news = `${level}: ${headline(report).slice(0, 200)}`;
    if (news !== state.announcement) announceSoon();
    if (level !== 'fatal' || opened.has(id)) return;
    const isNew = !opened.delete(replaces);
    if (opened.size > MAX_OPENED) opened.clear();
    opened.add(id);
    if (!isNew || !source.config.settings.fatalsToBrowser || expectsRivalScreen()) return;
    // Someone who is reading in the panel is not torn away.
    const isReading = state.isOpen && document.activeElement === mounted?.host;
    if (!isReading)
      Object.assign(state, { isOpen: true, selected: id, frame: undefined, search: '', hiddenLevels: [] });
  }

  listen(window, 'keydown', signal, onKey);
  shieldWindow(() => mounted?.host, signal);
  const { history, storage } = source;
  const refresh = (): void => update();
  for (const undo of [history.onArrival(arrive), history.onChange(refresh), storage.onAttempt(refresh), unmount])
    onAbort(signal, undo);
  return { refresh, toggle };
}
