import { h, type VNode } from 'preact';
import { preview } from '../report/preview.js';
import type { Value } from '../report/types.js';

const PREVIEW_LENGTH = 120;

/** A logged value as a tree that opens level by level. */
export function tree(value: Value, key = ''): VNode {
  const label = key && <span class="keyword">{key}: </span>;
  if (typeof value === 'string') {
    return (
      <div class="leaf">
        {label}
        {value}
      </div>
    );
  }
  return (
    <details class="tree">
      <summary>
        {label}
        {preview(value).slice(0, PREVIEW_LENGTH)}
      </summary>
      {value.entries.map(([name, item]) => tree(item, name))}
    </details>
  );
}
