import { h, type VNode } from 'preact';
import { cornerOf, preferences } from '../options/preferences.js';
import { Badge } from './badge.js';
import { Panel } from './panel.js';
import type { View } from './state.js';

export function App(view: View): VNode {
  const { state } = view;
  const { width, height } = preferences();
  const corner = cornerOf(view.source.config.settings);
  return (
    <div class={`dock ${corner.replace('-', ' ')}`}>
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
