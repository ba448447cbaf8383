/** What a report says: its message, and directly under that what explains it. */
import { Fragment, h, type VNode } from 'preact';
import { bodiesOf, headline, leadNotes, requestLines } from '../report/describe.js';
import type { Report } from '../report/types.js';

export const LONG_MESSAGE = 160;

/** Punctuation at its end belongs to the sentence. */
const LINK = /\b(https?:\/\/[^\s\p{C}<>"'`]*[\p{L}\d/=#_-])/u;

/** The text, with its http and https addresses as links. */
export function linked(text: string): (VNode | string)[] {
  return text.split(LINK).map((part, index) =>
    index % 2 ? (
      <a key={index} href={part} target="_blank" rel="noreferrer">
        {part}
      </a>
    ) : (
      part
    ),
  );
}

export const note = (text: string): VNode => <p class="note">{linked(text.trim())}</p>;

// biome-ignore-start lint/a11y/noNoninteractiveTabindex: long texts scroll by themselves, so that the code stays in view
export function Message({ report }: { report: Report }): VNode {
  const { level, request } = report;
  const text = headline(report);
  return (
    <Fragment>
      <p class={`message ${level}${text.length > LONG_MESSAGE ? ' long' : ''}`} tabIndex={0}>
        {linked(text)}
      </p>
      {leadNotes(report).map(note)}
      {request && (
        <div class="request">
          <p class="file">{requestLines(report)}</p>
          {bodiesOf(request).map(([title, body]) => (
            <div key={title}>
              <h3>{title}</h3>
              <pre tabIndex={0}>{body}</pre>
            </div>
          ))}
        </div>
      )}
    </Fragment>
  );
}
// biome-ignore-end lint/a11y/noNoninteractiveTabindex: see above
