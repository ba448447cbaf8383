/** Decides when the overlay exists, and draws it. It does so synchronously, so fake timers cannot stall it. */

import { h, render } from 'preact';
import { guarded } from '../core/hooks/guard.js';
import { onAbort } from '../core/hooks/hooks.js';
import { batched } from '../core/hooks/paced.js';
import { config } from '../core/options/in-force.js';
import { now } from '../platform/natives.js';
import { headline } from '../report/describe.js';
import type { Arrival } from '../report/feed.js';
import { App } from './app.js';
import { createKeys } from './keys.js';
import { type Mount, mount } from './mount.js';
import { createOpening } from './opening.js';
import { noteSeen } from './seen.js';
import { createShield } from './shield.js';
import type { Model, State } from './state.js';
import { groupsToShow, ROWS_AT_ONCE } from './state.js';

export interface Overlay {
  refresh(): void;
  onInput(event: Event): void;
  toggle(isOpen: boolean, isPinned?: boolean): void;
}

/** A live region is heard only if it is in the page before its text changes. This also calms a storm. */
const ANNOUNCE_DELAY = 150;

export function createOverlay(model: Model, signal: AbortSignal): Overlay {
  const state: State = {
    isOpen: false,
    isPinned: false,
    rowLimit: ROWS_AT_ONCE,
    search: '',
    hiddenKinds: [],
    showsMuted: false,
    format: 'json',
    notice: '',
    undos: [],
    drawnUntil: 0,
    lookedAt: now(),
    announcement: '',
  };
  let mounted: Mount | undefined;
  let clearedAt = 0;
  const { history, storage } = model;
  const opening = createOpening(model, state);
  let news = '';

  function isReading(): boolean {
    const panel = state.isOpen && mounted?.layer.querySelector('.panel');
    return !!panel && (panel.matches(':hover') || panel.contains(mounted?.host.shadowRoot?.activeElement ?? null));
  }

  function unmount(): void {
    if (mounted) render(null, mounted.layer);
    mounted?.remove();
    mounted = undefined;
  }

  function update(change: Partial<State> = {}): void {
    // After a clear, by a program or another tab too, no notice is still true and nothing may come back.
    if (clearedAt !== history.contents().clearedAt) Object.assign(state, { notice: '', undos: [] });
    clearedAt = history.contents().clearedAt;
    Object.assign(state, change);
    const groups = config.settings.overlay && !signal.aborted ? groupsToShow(model) : undefined;
    opening.keepOnly(groups ?? []);
    if (!groups || !(groups.length || state.isPinned)) {
      state.isOpen = false;
      unmount();
      return;
    }
    mounted ??= mount(() => state.isOpen && update({ isOpen: false }));
    const hadFocus = document.activeElement === mounted.host;
    render(
      <App model={model} state={state} groups={groups} isReading={isReading()} update={update} toggle={toggle} />,
      mounted.layer,
    );
    mounted.showsPanel(state.isOpen);
    // Until storage answers, it may hold older reports that nobody has seen.
    if (!storage.isAwaited()) noteSeen(groups, state.isOpen, () => guarded(update));
    // The control that had the focus is gone, as after "Delete".
    if (hadFocus && document.activeElement !== mounted.host) focusInside();
  }

  function focusInside(): void {
    const find = (selector: string): HTMLElement | null | undefined => mounted?.layer.querySelector(selector);
    (find('.row[tabindex="0"]') ?? find('.undo') ?? find('.badge'))?.focus();
  }

  function toggle(isOpen: boolean, isPinned = false): void {
    if (!isOpen && state.isOpen) {
      opening.dismiss();
      state.lookedAt = now();
    }
    update({ isOpen, isPinned, isUnasked: false, notice: '' });
  }

  const showNewsSoon = batched(() => {
    state.announcement = news;
    history.tellChange();
  }, ANNOUNCE_DELAY);

  /** While a render loop goes on, changes are told seldom. What is new does not wait for that. */
  function arrive(arrival: Arrival): void {
    const { report, isNew } = arrival;
    const wasOpen = state.isOpen;
    if (opening.arrive(arrival, isReading())) news = `${report.level}: ${headline(report).slice(0, 200)}`;
    if (state.isOpen !== wasOpen) history.tellChange();
    if (isNew || news !== state.announcement) showNewsSoon();
  }

  const host = (): HTMLElement | undefined => mounted?.host;
  const takeKey = createKeys({ state, host, update, toggle, focusInside });
  const shield = createShield(host);
  function onInput(event: Event): void {
    if (!(config.settings.overlay && takeKey(event as KeyboardEvent))) shield(event);
  }

  const refresh = (): void => update();
  const undos = [
    history.onArrival(arrive),
    history.onChange(refresh),
    storage.onStatus(refresh),
    history.onCurrent((report) => report.current || opening.outdate(report)),
    unmount,
  ];
  for (const undo of undos) onAbort(signal, undo);
  return { refresh, toggle, onInput };
}
