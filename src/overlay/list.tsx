import { h, type VNode } from 'preact';
import { now } from '../platform/natives.js';
import { headline, sourceFrame } from '../report/describe.js';
import type { Group } from '../report/group.js';
import { timesSeen } from '../report/group.js';
import { Button } from './controls.js';
import { remove } from './edits.js';
import { Filters } from './filters.js';
import { kindOf } from './kinds.js';
import { isNew, type Listing, selecting } from './listing.js';
import { hiddenMatch, wordsOf } from './search.js';
import { original } from './shield.js';
import type { View } from './state.js';

const UNITS: [seconds: number, unit: string][] = [
  [86_400, 'd'],
  [3_600, 'h'],
  [60, 'm'],
];

/** Coarse, since no timer keeps it fresh. */
function age(time: number): string {
  const seconds = (now() - time) / 1000;
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? [];
  return size ? `${Math.floor(seconds / size)}${unit} ago` : 'now';
}

const ROW_TEXT = 160;

/** Unlike `scrollIntoView`, this leaves the pages around a frame where they are. */
function reveal(row: HTMLElement | null): void {
  const rows = row?.offsetParent;
  if (!rows) return;
  const top = row.offsetTop - row.offsetHeight;
  rows.scrollTop = Math.max(Math.min(rows.scrollTop, top), top + 2 * row.offsetHeight - rows.clientHeight);
}

function row(group: Group, tabStop: Group | undefined, { state, update, shown }: View & Listing): VNode {
  const { key, lead, lastSeen } = group;
  const { id, blame, muted, current } = lead;
  const kind = kindOf(lead);
  const tag = muted ? 'muted' : lead.caught && 'caught';
  const count = timesSeen(group);
  const isSelected = group === shown;
  const isUnread = !isSelected && isNew(group, state.lookedAt);
  const where = blame
    ? `${blame.file.split('/').slice(-2).join('/')}:${blame.line}`
    : (sourceFrame(lead)?.package ?? lead.source);
  return (
    <button
      key={key}
      ref={isSelected ? reveal : null}
      type="button"
      class={muted ? 'row faded muted' : current ? 'row' : 'row faded'}
      aria-current={isSelected}
      tabIndex={group === tabStop ? 0 : -1}
      onClick={() => update({ ...selecting(id), notice: '', lookedAt: now() })}
    >
      <span class={`said dot ${kind}`}>
        <span class="unseen">{`${kind}: `}</span>
        {headline(lead).slice(0, ROW_TEXT)}
      </span>
      <span class="count">{count > 1 && `×${count}`}</span>
      <span class="where">
        {[lead.side, tag].map((text) => text && <span class="tag">{text}</span>)}
        {hiddenMatch(lead, wordsOf(state.search))?.slice(0, ROW_TEXT) ?? where}
      </span>
      <span class={isUnread ? 'age dot new' : 'age'}>{isUnread ? 'new' : age(lastSeen)}</span>
    </button>
  );
}

const PAGE = 8;
const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE,
  PageDown: PAGE,
  Home: -Infinity,
  End: Infinity,
};

export function List(props: View & Listing): VNode {
  const { groups, state, update, found, current, earlier, shown } = props;
  const hasMatches = !!state.search || earlier.some(({ lead }) => lead.muted);
  const isUnfolded = state.showsEarlier ?? (hasMatches || !current.length || !shown?.lead.current);
  /** The selected row is drawn however far down it is. */
  const limitOf = (part: Group[]): number => Math.max(state.rowLimit, part.indexOf(shown as Group) + 1);
  const drawn = [current, isUnfolded ? earlier : []].flatMap((part) => part.slice(0, limitOf(part)));
  const unread = current.filter((group) => group !== shown && isNew(group, state.lookedAt));
  const tabStop = drawn.find((group) => group === shown) ?? drawn[0];
  const total = groups.filter(({ lead }) => lead.current && (state.showsMuted || !lead.muted)).length;
  const rows = (part: Group[]): (VNode | false)[] => [
    ...part.slice(0, limitOf(part)).map((group) => row(group, tabStop, props)),
    part.length > limitOf(part) && (
      <Button key="more" class="quiet" onClick={() => update({ rowLimit: limitOf(part) * 4 })}>
        {part.length - limitOf(part)} more
      </Button>
    ),
  ];

  /** The list is one tab stop, and these keys move within it. The down arrow and Enter lead there from the search box. */
  function onKeyDown(event: KeyboardEvent): void {
    const pressed = original(event);
    const { key } = pressed;
    const target = event.target as HTMLButtonElement;
    const elements = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLButtonElement>('.row')];
    const index = elements.indexOf(target);
    const step = STEPS[key];
    let next: HTMLElement | undefined;
    if (target.matches('input') && /^(ArrowDown|Enter)$/.test(key) && !pressed.isComposing)
      next = elements.find((row) => !row.tabIndex);
    else if (index < 0) return;
    else if (step) next = elements[Math.max(0, Math.min(index + step, elements.length - 1))];
    else if (key === 'Delete') remove(props, drawn[index] as Group);
    else return;
    pressed.preventDefault();
    next?.click();
    next?.focus();
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the controls inside
    <div class="side" onKeyDown={onKeyDown}>
      <Filters {...props} counted={found.filter(({ lead }) => lead.current || isUnfolded)} />
      <div class="rows">
        <h3 class="lead">
          {!total ? 'Nothing current' : current.length < total ? `Current (${current.length} of ${total})` : 'Current'}
          {unread[0] && (
            <Button
              class="sign dot new"
              tabIndex={-1}
              onClick={() => update({ ...selecting(unread[0]?.lead.id), lookedAt: now() })}
            >
              {unread.length} new
            </Button>
          )}
        </h3>
        <div>{rows(current)}</div>
        {earlier.length > 0 && (
          <h3>
            <Button class="fold" aria-expanded={isUnfolded} onClick={() => update({ showsEarlier: !isUnfolded })}>
              Earlier ({earlier.length})
            </Button>
          </h3>
        )}
        <div>{isUnfolded && rows(earlier)}</div>
      </div>
    </div>
  );
}
