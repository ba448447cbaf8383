import { h, type VNode } from 'preact';
import { cornerOf, preferences } from '../history/preferences.js';
import { Badge } from './badge.js';
import { Panel } from './panel.js';
import { original } from './shield.js';
import type { View } from './state.js';
import { importFiles } from './transfer.js';

export function App(view: View): VNode {
  const { state } = view;
  const { width, height } = preferences();
  const corner = cornerOf();

  function onDrop(event: DragEvent): void {
    original(event).preventDefault();
    if (event.type !== 'drop') return;
    view.toggle(true, true);
    importFiles(view, original(event).dataTransfer?.files);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the Import button does for the keyboard what a drop does
    <div class={`dock ${corner.replace('-', ' ')}`} onDragEnter={onDrop} onDragOver={onDrop} onDrop={onDrop}>
      <Badge {...view} />
      <section
        class="panel"
        part="panel"
        aria-label="Reports"
        hidden={!state.isOpen}
        style={{ width: `${width}px`, height: `${height}px` }}
      >
        {state.isOpen && <Panel {...view} />}
      </section>
      <div class="unseen" role="status" aria-live="polite">
        {state.announcement}
      </div>
    </div>
  );
}
