import { h, type VNode } from 'preact';
import { config } from '../core/options/in-force.js';
import { callText, codeAt, foldFrames, framesIn, joinText, place, plural } from '../report/describe.js';
import type { Frame, Report } from '../report/types.js';
import { Button, OnceButton } from './controls.js';
import { hasAny, wordsOf } from './search.js';
import type { View } from './state.js';

type Props = View & { report: Report };

function frameRow(frame: Frame, isBlamed: boolean, { report, state, model, update }: Props): VNode {
  const index = framesIn(report).indexOf(frame);
  const treat = (): void => {
    model.treat(frame.package, !frame.library, report.id);
    update({ frame: undefined, notice: `${frame.package} is now treated as ${frame.library ? 'yours' : 'library'}.` });
  };
  const showCode = (button: HTMLElement): void => {
    update({ frame: index });
    button.closest('.detail')?.querySelector('.code')?.scrollIntoView({ block: 'nearest' });
  };
  return (
    <div class={isBlamed ? 'frame blamed' : 'frame'}>
      <Button
        class="call"
        aria-pressed={state.frame === undefined ? isBlamed : state.frame === index}
        onClick={showCode}
      >
        <span>{callText(frame)}</span> <span class="quiet">{frame.line ? place(frame) : frame.package}</span>
        {frame.why && !isBlamed && !frame.library && <span class="tag">{frame.why}</span>}
        {!isBlamed && <code>{codeAt(frame)}</code>}
      </Button>
      {frame.line > 0 && (
        <OnceButton class="treat" title={frame.package} onClick={treat}>
          {frame.library ? 'Treat as mine' : 'Treat as library'}
        </OnceButton>
      )}
    </div>
  );
}

/** `blamed` is the index of the blamed frame, or -1. */
export function Stack({ frames, blamed, ...view }: Props & { frames: Frame[]; blamed: number }): VNode {
  const words = wordsOf(view.state.search);
  const rows = (group: Frame[]): VNode[] => group.map((frame) => frameRow(frame, frame === frames[blamed], view));
  return (
    <div class="stack">
      {foldFrames(frames, blamed).map((group) => {
        const [first] = group;
        const heading = first.via && (
          <p key={-frames.indexOf(first) - 1} class="via">
            {joinText(frames, frames.indexOf(first))}
          </p>
        );
        if (!first.library || first === frames[blamed]) return [heading, rows(group)];
        return [
          heading,
          <details
            key={frames.indexOf(first)}
            open={config.settings.verbose || group.some((frame) => hasAny(frame.function, words))}
          >
            <summary>
              {plural(group.length, 'frame')} in {first.package}
              {first.why && <span class="tag">{first.why}</span>}
            </summary>
            {rows(group)}
          </details>,
        ];
      })}
    </div>
  );
}
