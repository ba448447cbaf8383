/** The app's files that the dev server has sent to a page. An edit of any other cannot have changed what runs. */
import { statSync } from 'node:fs';
import { attempt } from '../../platform/attempt.js';
import { isAppFile } from './transform.js';

export interface ServedFiles {
  add(id: string): void;
  has(path: string): boolean;
  /** How many milliseconds ago the last of them was saved. A page's clock need not agree with the server's. */
  age(): number;
}

export function createServedFiles(): ServedFiles {
  const paths = new Set<string>();
  const savedAt = (path: string): number => attempt(() => statSync(path).mtimeMs) ?? 0;
  return {
    add(id) {
      const path = id.replace(/\?.*/, '');
      if (isAppFile(path)) paths.add(path);
    },
    has: (path) => paths.has(path),
    age: () => Date.now() - [...paths].reduce((latest, path) => Math.max(latest, savedAt(path)), 0),
  };
}
