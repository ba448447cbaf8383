import { Fragment, h, type VNode } from 'preact';
import { config } from '../core/options/in-force.js';
import { clockText, seenText } from '../export/time.js';
import { attempt } from '../platform/attempt.js';
import {
  blamedIndex,
  framesIn,
  headline,
  labels,
  onlyStartedTimer,
  otherNotes,
  place,
  plural,
  rewordedMessage,
  whyNoBlame,
} from '../report/describe.js';
import type { Group } from '../report/group.js';
import type { Report } from '../report/types.js';
import { Code } from './code.js';
import { Button, OnceButton, Section } from './controls.js';
import { mute, remove } from './edits.js';
import { Help } from './help.js';
import { LONG_MESSAGE, linked, Message, note } from './message.js';
import { Stack } from './stack.js';
import type { View } from './state.js';
import { copyMarkdown, save } from './transfer.js';
import { tree } from './values.js';

type Props = View & { group: Group; report: Report };

function table(rows: [string, string][]): VNode {
  return (
    <dl>
      {rows.map(([label, text], index) => (
        <Fragment key={index}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

function pageRows(report: Report): [string, string][] {
  const { page } = report;
  const seen = seenText(report);
  if (!page) return [['Seen', seen]];
  const parameters = attempt(() => [...new URL(page.url).searchParams]) ?? [];
  return [
    ['URL', page.url],
    ...parameters.map(([key, value]): [string, string] => [`?${key}`, value]),
    ['Browser', page.browser],
    ['Seen', seen],
  ];
}

function reason(report: Report): string {
  const { blame } = report;
  if (!blame) return whyNoBlame(report);
  return `${onlyStartedTimer(report) ? place(blame) : `Blamed ${place(blame)}:`} ${blame.why ?? 'as imported'}.`;
}

function Actions({ group, report, ...view }: Props): VNode {
  const { muted } = report;
  return (
    <div class="actions">
      {labels(report).map((label) => (
        <span key={label} class="tag">
          {label}
        </span>
      ))}
      <div class="tools">
        <Button onClick={(button) => copyMarkdown(view, { ...group, lead: report }, button)}>Copy Markdown</Button>
        <Button title={`Save this report as ${view.state.format}`} onClick={() => save(view, group)}>
          Save
        </Button>
        <OnceButton onClick={() => mute(view, group, !muted)}>{muted ? 'Unmute' : 'Mute'}</OnceButton>
        <OnceButton class="destructive" onClick={() => remove(view, group)}>
          Delete
        </OnceButton>
      </div>
    </div>
  );
}

function Variants({ group: { reports }, report, state, update }: Props): VNode {
  const newest = reports.slice(-state.rowLimit).reverse();
  return (
    <details class="section stack">
      <summary>{plural(reports.length, 'variant')}</summary>
      {newest.map(({ id, message, blame, count }) => (
        <div key={id} class="frame">
          <Button
            class="call"
            aria-pressed={id === report.id}
            onClick={() => update({ variant: id, frame: undefined })}
          >
            {message.slice(0, LONG_MESSAGE)}{' '}
            <span class="quiet">{`${blame ? `line ${blame.line} ` : ''}×${count}`}</span>
          </Button>
        </div>
      ))}
      {newest.length < reports.length && <Button onClick={() => update({ rowLimit: state.rowLimit * 4 })}>More</Button>}
    </details>
  );
}

export function Detail(props: Props): VNode {
  const { group, report, ...view } = props;
  const { blame, complainer, frames, framesCut, causes, values, trail } = report;
  const settings = config.settings;
  const whole = rewordedMessage(report);
  const shown = framesIn(report)[view.state.frame ?? -1] ?? blame;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do
    <div class="detail" tabIndex={0}>
      <Actions {...props} />
      <Message report={report} />
      {shown && <Code {...view} frame={shown} />}
      <p class="why">
        {reason(report)}
        {complainer && ` The complaint came from ${complainer.function || '(anonymous)'} at ${place(complainer)}.`}
      </p>
      {otherNotes(report).map(note)}
      {group.reports.length > 1 && <Variants {...props} />}
      {frames.length > 0 && (
        <Section title="Stack">
          <Stack {...view} report={report} frames={frames} blamed={blamedIndex(report)} />
          {!!framesCut && <p class="quiet">{plural(framesCut, 'more frame')} cut</p>}
        </Section>
      )}
      {causes.map((cause, index) => (
        <Section key={index} title="Caused by">
          <p class="cause">{linked(headline(cause))}</p>
          <Stack {...view} report={report} frames={cause.frames} blamed={-1} />
        </Section>
      ))}
      {whole && <Section title="Whole message">{note(whole)}</Section>}
      {!!values?.length && <Section title="Values">{values.map((value) => tree(value))}</Section>}
      {!!trail?.length && (
        <Section title="What led up to it">
          {table(trail.map(({ time, kind, text }) => [clockText(time).slice(0, 8), `${kind} ${text}`]))}
        </Section>
      )}
      <Section title="Page">{table(pageRows(report))}</Section>
      {report.level === 'fatal' && <Help report={report} message={settings.message} />}
    </div>
  );
}
