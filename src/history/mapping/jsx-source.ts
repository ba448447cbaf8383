/**
 * Up to React 18, an element's place is a line number that the JSX compiler wrote into the module. Under Vite, a
 * plugin may have put lines above the code before the compiler counted. The module's map knows of those.
 */

import type { Located, RawFrame } from '../../blame/maps/frames.js';
import { projectRoot } from '../../blame/maps/project-root.js';
import type { Downloader } from '../../blame/maps/script.js';
import { loadScript } from '../../blame/maps/script.js';
import { originalAt } from '../../blame/maps/source-map.js';
import { fetchedScripts } from '../../core/sources/scripts.js';

const nowhere = (frame: RawFrame): Located => ({ ...frame, url: '', line: 0, column: 0 });

export async function locateElement(frame: RawFrame, scripts: string[], download: Downloader): Promise<Located> {
  const urls = [...scripts, ...fetchedScripts().map(({ name }) => name)];
  const client = urls.find((url) => url.endsWith('/@vite/client'));
  if (!client) return frame;
  // A hot update changes the module, and not its path.
  const url = client.replace(/vite\/client$/, `fs/${frame.url.replace(/^\//, '')}`);
  const { text = '', map = [] } = await loadScript(url, (file) => download(file, 'no-cache'));
  const note = new RegExp(`(")?,\\s*lineNumber: ${frame.line}(?=,\\s*columnNumber: ${frame.column}\\b)`).exec(text);
  if (!note) return nowhere(frame);
  // Only esbuild maps its note to the tag. Babel and Oxc name the file by a variable, and SWC maps no note.
  const before = text.slice(0, note.index + note[0].length).split('\n');
  const tag = note[1] && originalAt(map, before.length - 1, before.at(-1)?.length ?? 0);
  return { ...frame, root: projectRoot(frame.url, text), ...(tag && { line: tag.line + 1, column: tag.column + 1 }) };
}
