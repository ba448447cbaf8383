/** Hears when a file that a report names is saved, with no help from the bundler. */
import { type FSWatcher, statSync, watch } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { onAbort } from '../core/hooks/hooks.js';
import { attempt } from '../platform/attempt.js';
import { framesIn } from '../report/describe.js';
import type { Report } from '../report/types.js';

const MAX_FILES = 200;

/** Returns a function that adds a report's files. `onEdit` is given a file as the report names it. */
export function watchEdits(
  root: string,
  onEdit: (file: string) => void,
  signal: AbortSignal,
): (report: Report) => void {
  const watchers = new Map<string, FSWatcher | undefined>();
  onAbort(signal, () => watchers.forEach((watcher) => void watcher?.close()));

  function add(file: string): FSWatcher {
    const path = resolve(root, file);
    let saved = statSync(path).mtimeMs;
    // Many editors save by putting a new file in the old one's place, which only its folder sees.
    const watcher = watch(dirname(path), { persistent: false }, (_event, name) => {
      const time = name === basename(path) && attempt(() => statSync(path).mtimeMs);
      if (!time || time === saved) return;
      saved = time;
      onEdit(file);
    });
    return watcher.on('error', () => watchers.delete(file));
  }

  return (report) => {
    for (const { file, library } of framesIn(report)) {
      if (!library && !watchers.has(file) && watchers.size < MAX_FILES)
        watchers.set(
          file,
          attempt(() => add(file)),
        );
    }
  };
}
