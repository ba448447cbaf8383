import { h, type VNode } from 'preact';
import { cornerOf, prefer } from '../history/preferences.js';
import { LEVELS } from '../report/levels.js';
import { arrowOf, drag } from './gestures.js';
import { countOf } from './kinds.js';
import { hasUnseenEarlier } from './seen.js';
import { original } from './shield.js';
import type { View } from './state.js';

/** A drag ends in a click, which must not open the panel. */
let wasDragged = false;

export function Badge({ groups, state, model, update, toggle }: View): VNode {
  const current = groups.filter(({ lead }) => lead.current);
  const earlier = groups.filter(({ lead }) => !lead.current && !lead.muted).length;
  const isUnseen = !state.isOpen && hasUnseenEarlier(groups);
  const counts = LEVELS.map((level) => ({ level, count: countOf(current, level) })).filter(({ count }) => count);
  const caught = countOf(current, 'caught');

  function moveTo(corner: string): void {
    prefer({ corner, isMoved: true });
    update();
  }

  function onPointerDown(event: PointerEvent): void {
    const { style } = event.currentTarget as HTMLElement;
    wasDragged = false;
    drag(event, {
      move(x, y) {
        style.translate = `${x}px ${y}px`;
      },
      end({ clientX, clientY }) {
        wasDragged = true;
        style.translate = '';
        const { innerWidth, innerHeight } = window;
        moveTo(`${clientY < innerHeight / 2 ? 'top' : 'bottom'}-${clientX < innerWidth / 2 ? 'left' : 'right'}`);
      },
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [x, y] = arrowOf(event) ?? [];
    const [vertical, horizontal] = cornerOf().split('-');
    if (x) moveTo(`${vertical}-${x < 0 ? 'left' : 'right'}`);
    if (y) moveTo(`${y < 0 ? 'top' : 'bottom'}-${horizontal}`);
  }

  function onClick(event: MouseEvent): void {
    if (!wasDragged || !original(event).detail) toggle(!state.isOpen);
  }

  return (
    <button
      type="button"
      class={`badge ${counts[0]?.level === 'fatal' ? 'loud' : counts.length ? '' : 'calm'}`}
      part="badge"
      aria-expanded={state.isOpen}
      aria-keyshortcuts="Alt+Shift+C"
      title="Carp (Alt+Shift+C). Drag it, or use the arrow keys, to move it."
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <svg viewBox="0 0 24 16" role="img" aria-label="Carp">
        <path fill-rule="evenodd" d="M1 8c4-8 12-8 16-2l6-4-2 6 2 6-6-4C13 16 5 16 1 8m6-2a1 1 0 1 0 .01 0" />
      </svg>
      {counts.map(({ level, count }) => (
        <span key={level} class={`dot ${level}`}>
          {count}
          <span class="noun">{` ${level}${count > 1 ? 's' : ''} `}</span>
        </span>
      ))}
      {caught > 0 && <span class="quiet">{`${caught} caught `}</span>}
      {(isUnseen || !(counts.length || caught)) && (
        <span class={isUnseen ? 'dot new' : 'quiet'}>
          {earlier ? `${earlier} earlier` : groups.length ? `${groups.length} muted` : 'no reports'}
          {isUnseen && <span class="unseen">, not seen yet</span>}
        </span>
      )}
      {!model.storage.isSaving() && <span class="quiet">not saved</span>}
    </button>
  );
}
