import { h, type VNode } from 'preact';
import { FORMATS } from '../export/formats.js';
import { cornerOf, prefer } from '../history/preferences.js';
import { plural } from '../report/describe.js';
import type { Format } from '../report/types.js';
import { Button, OnceButton } from './controls.js';
import { Detail } from './detail.js';
import { clear } from './edits.js';
import { arrowOf, drag } from './gestures.js';
import { type Kind, kindOf } from './kinds.js';
import { List } from './list.js';
import { listing } from './listing.js';
import type { View } from './state.js';
import { exportAll, importFiles } from './transfer.js';

const HEADINGS: Record<Kind, string> = {
  fatal: 'Software error:',
  error: 'Error:',
  warning: 'Warning:',
  caught: 'Caught:',
};
const MIN_WIDTH = 320;
const MIN_HEIGHT = 240;
const KEY_STEP = 40;

/** The handle in the corner that is furthest from the badge. */
function Resizer({ update }: View): VNode {
  function resizer({ currentTarget }: Event): (x: number, y: number) => void {
    const { offsetWidth, offsetHeight } = (currentTarget as HTMLElement).closest('.panel') as HTMLElement;
    const corner = cornerOf();
    return (x, y) => {
      prefer({
        width: Math.max(MIN_WIDTH, offsetWidth + (corner.endsWith('left') ? x : -x)),
        height: Math.max(MIN_HEIGHT, offsetHeight + (corner.startsWith('top') ? y : -y)),
      });
      update();
    };
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrowOf(event);
    if (arrow) resizer(event)(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
  };
  return (
    <button
      type="button"
      class="resizer"
      aria-label="Resize, with the arrow keys"
      onKeyDown={onKeyDown}
      onPointerDown={(event) => drag(event, { move: resizer(event) })}
    />
  );
}

function Tools(view: View): VNode {
  const { state, update, toggle } = view;
  const onFile = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    importFiles(view, input.files);
    input.value = '';
  };
  return (
    <div class="tools">
      <select
        aria-label="Format"
        value={state.format}
        onChange={(event) => update({ format: event.currentTarget.value as Format })}
      >
        {Object.keys(FORMATS).map((format) => (
          <option key={format} value={format}>
            {format}
          </option>
        ))}
      </select>
      <Button onClick={() => exportAll(view)}>Export</Button>
      <Button onClick={(button) => (button.nextSibling as HTMLElement).click()}>Import</Button>
      <input type="file" multiple hidden onChange={onFile} />
      <Button class="collapse" aria-label="Collapse" title="Collapse (Escape)" onClick={() => toggle(false)} />
    </div>
  );
}

function Footer(view: View): VNode {
  const { state, model } = view;
  const { dropped } = model.history.contents();
  const undo = state.undos.at(-1);
  return (
    <div class="footer">
      <OnceButton
        class="destructive"
        title="Delete all reports, also those that the filters hide"
        onClick={() => clear(view)}
      >
        Clear
      </OnceButton>
      {undo && (
        <OnceButton class="undo" title={`Take back: ${undo.done}`} onClick={undo.run}>
          Undo
        </OnceButton>
      )}
      <div class="status">
        <span role="status">{state.notice}</span>
        {!model.storage.isSaving() && <span class="dot warning">not saved: IndexedDB is unavailable</span>}
        {dropped > 0 && <span>{plural(dropped, 'report')} dropped</span>}
      </div>
    </div>
  );
}

function emptyText({ groups, model }: View): string {
  if (groups.length) return 'No report matches.';
  return model.storage.isAwaited()
    ? 'Waiting for the stored reports…'
    : 'Nothing to report. Drop an export here to open it.';
}

export function Panel(view: View): VNode {
  const listed = listing(view);
  const group = listed.shown;
  const { variant, selected } = view.state;
  const report = group?.reports.find(({ id }) => id === (variant ?? selected)) ?? group?.lead;
  return (
    <div class="layout">
      <div class="bar">
        <h2 class={report && `dot ${kindOf(report)}`}>{report ? HEADINGS[kindOf(report)] : 'Carp'}</h2>
        <Tools {...view} />
      </div>
      <List {...view} {...listed} />
      {group && report ? (
        <Detail key={group.key} {...view} group={group} report={report} />
      ) : (
        <p class="detail empty">{emptyText(view)}</p>
      )}
      <Footer {...view} />
      <Resizer {...view} />
    </div>
  );
}
