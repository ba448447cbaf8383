import { h, type VNode } from 'preact';
import { now } from '../host/natives.js';
import { headline, LEVELS } from '../report/describe.js';
import type { Level, Report } from '../report/types.js';
import { Button } from './controls.js';
import { arrowOf } from './gestures.js';
import { countOf, type View } from './state.js';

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

function row(report: Report, { state, update }: View): VNode {
  const { id, level, blame, count, muted, outdated } = report;
  const isSelected = id === state.selected;
  return (
    <button
      key={id}
      type="button"
      class={muted || outdated ? 'row faded' : 'row'}
      aria-current={isSelected}
      tabIndex={isSelected ? 0 : -1}
      onClick={() => update({ selected: id, frame: undefined, notice: '' })}
    >
      <span class={`said dot ${level}`}>
        <span class="unseen">{`${muted ? 'muted ' : ''}${level}: `}</span>
        {headline(report).slice(0, ROW_TEXT)}
      </span>
      <span class="count">{count > 1 && `×${count}`}</span>
      <span class="where">{blame ? `${blame.file.split('/').slice(-2).join('/')}:${blame.line}` : report.source}</span>
      <span class="age">{age(report.lastSeen)}</span>
    </button>
  );
}

function Filters({ reports, state, update }: View): VNode {
  const { hiddenLevels, showsMuted } = state;
  const flip = (level: Level): void =>
    update({ hiddenLevels: LEVELS.filter((other) => hiddenLevels.includes(other) !== (other === level)) });
  return (
    <div class="filters">
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={state.search}
        onInput={(event) => update({ search: event.currentTarget.value })}
      />
      {LEVELS.map((level) => (
        <Button
          key={level}
          class={`dot ${level}`}
          title={`Show ${level}s`}
          aria-label={`${countOf(reports, level)} ${level}s`}
          aria-pressed={!hiddenLevels.includes(level)}
          onClick={() => flip(level)}
        >
          {countOf(reports, level)}
        </Button>
      ))}
      <Button aria-pressed={showsMuted} onClick={() => update({ showsMuted: !showsMuted })}>
        {reports.filter((report) => report.muted).length} muted
      </Button>
    </div>
  );
}

/** The list is one tab stop, and the arrow keys move within it. */
function onKeyDown(event: KeyboardEvent): void {
  const [, step = 0] = arrowOf(event) ?? [];
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const next = step ? rows[rows.indexOf(event.target as HTMLButtonElement) + step] : undefined;
  next?.click();
  next?.focus();
}

const GROUP_TITLES = ['This load', 'Earlier, and other tabs'];

export function List({ groups, ...view }: View & { groups: Report[][] }): VNode {
  return (
    <div class="side">
      <Filters {...view} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the buttons inside */}
      <div class="rows" onKeyDown={onKeyDown}>
        {groups.map(
          (reports, index) =>
            reports.length > 0 && (
              <div key={GROUP_TITLES[index]}>
                <h3>{GROUP_TITLES[index]}</h3>
                {reports.map((report) => row(report, view))}
              </div>
            ),
        )}
      </div>
    </div>
  );
}
