import { h, type VNode } from 'preact';
import { now } from '../host/natives.js';
import { headline, sinceEdit } from '../report/describe.js';
import type { Group } from '../report/group.js';
import { timesSeen } from '../report/group.js';
import { Button } from './controls.js';
import { arrowOf } from './gestures.js';
import { countOf, KINDS, type Kind, kindOf } from './kinds.js';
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

function row(group: Group, isSelected: boolean, { update }: View): VNode {
  const { key, lead, reports } = group;
  const { id, blame, muted, current } = lead;
  const kind = kindOf(lead);
  const tag = sinceEdit(lead) || (lead.caught && 'caught');
  const count = timesSeen(group);
  return (
    <button
      key={key}
      type="button"
      class={muted || !current ? 'row faded' : 'row'}
      aria-current={isSelected}
      tabIndex={isSelected ? 0 : -1}
      onClick={() => update({ selected: id, variant: undefined, frame: undefined, notice: '' })}
    >
      <span class={`said dot ${kind}`}>
        <span class="unseen">{`${muted ? 'muted ' : ''}${kind}: `}</span>
        {headline(lead).slice(0, ROW_TEXT)}
      </span>
      <span class="count">{count > 1 && `×${count}`}</span>
      <span class="where">
        {tag && <span class="tag">{tag}</span>}
        {blame ? `${blame.file.split('/').slice(-2).join('/')}:${blame.line}` : lead.source}
      </span>
      <span class="age">{age(reports.reduce((time, { lastSeen }) => Math.max(time, lastSeen), 0))}</span>
    </button>
  );
}

function Filters({ groups, state, update }: View): VNode {
  const { hiddenKinds, showsMuted } = state;
  const flip = (kind: Kind): void =>
    update({ hiddenKinds: KINDS.filter((other) => hiddenKinds.includes(other) !== (other === kind)) });
  return (
    <div class="filters">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={state.search}
        onInput={(event) => update({ search: event.currentTarget.value })}
      />
      {KINDS.map((kind) => {
        const count = countOf(groups, kind);
        const isLevel = kind !== 'caught';
        const name = isLevel ? `${kind}s` : kind;
        return (
          (isLevel || groups.some(({ lead }) => lead.caught)) && (
            <Button
              key={kind}
              class={`dot ${kind}`}
              title={`Show ${name}`}
              aria-label={`${count} ${name}`}
              aria-pressed={!hiddenKinds.includes(kind)}
              onClick={() => flip(kind)}
            >
              {isLevel ? count : `${count} ${name}`}
            </Button>
          )
        );
      })}
      <Button aria-pressed={showsMuted} onClick={() => update({ showsMuted: !showsMuted })}>
        {groups.filter(({ lead }) => lead.muted).length} muted
      </Button>
    </div>
  );
}

/** The list is one tab stop, and the arrow keys move within it. */
function onKeyDown(event: KeyboardEvent): void {
  const [, step = 0] = arrowOf(event) ?? [];
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLButtonElement>('.row')];
  const next = step ? rows[rows.indexOf(event.target as HTMLButtonElement) + step] : undefined;
  next?.click();
  next?.focus();
}

type Props = View & { current: Group[]; earlier: Group[]; shown: Group | undefined };

export function List({ current, earlier, shown, ...view }: Props): VNode {
  const { state, update } = view;
  const isUnfolded = state.showsEarlier ?? (!!state.search || !current.length || !shown?.lead.current);
  const rows = (groups: Group[]): (VNode | false)[] => [
    ...groups.slice(0, state.rowLimit).map((group) => row(group, group === shown, view)),
    groups.length > state.rowLimit && (
      <Button key="more" class="quiet" onClick={() => update({ rowLimit: state.rowLimit * 4 })}>
        {groups.length - state.rowLimit} more
      </Button>
    ),
  ];
  return (
    <div class="side">
      <Filters {...view} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the buttons inside */}
      <div class="rows" onKeyDown={onKeyDown}>
        <h3>{current.length ? 'Current' : 'Nothing current'}</h3>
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
