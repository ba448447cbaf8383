import { h, type VNode } from 'preact';
import { config } from '../core/options/in-force.js';
import { place } from '../report/describe.js';
import type { Frame } from '../report/types.js';
import { Button } from './controls.js';
import { askToOpen, editorFor } from './editor.js';
import type { View } from './state.js';
import { tree } from './values.js';

const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*.*)|("(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|`[^`]*`?)|\b(\d[\w.]*|true|false|null|undefined)\b|\b(as|async|await|break|case|catch|class|const|default|else|export|extends|for|from|function|if|import|in|interface|let|new|of|return|switch|this|throw|try|type|typeof|var|while)(?![\w$])|[\w$]+|./gs;
/** By capture group. */
const TOKEN_CLASSES = ['', 'comment', 'string', 'literal', 'keyword'];

/** `mark` is the column to point at, or 0. */
function highlight(text: string, mark: number): (VNode | string)[] {
  return Array.from(text.matchAll(TOKEN), (match) => {
    const [token] = match;
    const kind = TOKEN_CLASSES[match.findLastIndex(Boolean)];
    if (mark > match.index && mark <= match.index + token.length)
      return (
        <mark key={match.index} class={kind}>
          {token}
        </mark>
      );
    return kind ? (
      <span key={match.index} class={kind}>
        {token}
      </span>
    ) : (
      token
    );
  });
}

function EditorLink({ frame, update }: View & { frame: Frame }): VNode | null {
  const { link, routes } = editorFor(frame, config.settings);
  // A dev server's route opens the editor itself, and the page must stay where it is.
  if (routes) return <Button onClick={async () => update({ notice: await askToOpen(routes) })}>Open in editor</Button>;
  if (!link) return null;
  return (
    <a href={link} target={link.startsWith('http') ? '_blank' : undefined} rel="noreferrer">
      Open in editor
    </a>
  );
}

export function Code(props: View & { frame: Frame }): VNode {
  const { frame } = props;
  const { excerpt, line, parameters } = frame;
  return (
    <div class="code">
      <div class="caption">
        <span class="file">{place(frame)}</span>
        <span class="quiet">{frame.function}</span>
        {frame.mapped === false && (
          <span class="tag" title="No source map gave this position: it is the served script's.">
            unmapped
          </span>
        )}
        <EditorLink {...props} />
      </div>
      {excerpt && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways, which the keyboard must be able to do
        <pre tabIndex={0}>
          {excerpt.lines.map((text, index) => {
            const number = excerpt.start + index;
            return (
              <div key={number} class={number === line ? 'line blamed' : 'line'}>
                <span class="number">{number}</span>
                {highlight(text, number === line ? excerpt.mark : 0)}
              </div>
            );
          })}
        </pre>
      )}
      {!!parameters?.length && <div class="parameters">{parameters.map(([name, value]) => tree(value, name))}</div>}
    </div>
  );
}
