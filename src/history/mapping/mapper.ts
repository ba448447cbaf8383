/** Remembers scripts, so that each is fetched once, and lets go of their decoded maps when they fall idle. */

import type { Located, RawFrame } from '../../blame/maps/frames.js';
import type { Download, Downloader } from '../../blame/maps/script.js';
import { type Fetch, loadEvalModule, loadScript, locate, type Script } from '../../blame/maps/script.js';
import { fault } from '../../core/hooks/guard.js';
import { later } from '../../platform/natives.js';
import { remember } from '../../platform/remember.js';

export interface Mapper {
  locate(frame: RawFrame): Promise<Located>;
  /** Says that the page ran a script, which may be a new build under a known URL. */
  scriptLoaded(url: string): void;
  /** Rises whenever a position may map otherwise than before. */
  version(): number;
  /** The page's scripts, newest first. */
  bundles(): string[];
}

interface Entry {
  fetch: Fetch;
  frames: Map<string, Promise<Located>>;
  decoded?: Promise<Script> | undefined;
  /** A bundle's text, while eval modules are looked for in it. */
  text?: Promise<string> | undefined;
}

const IDLE = 5_000;
const MAX_SCRIPTS = 300;
const MAX_FRAMES_KEPT = 300;

export function createMapper(download: Downloader, pageScripts: () => string[]): Mapper {
  const entries = new Map<string, Entry>();
  const loaded = new Map<string, true>();
  let version = 0;
  let cancelRelease: (() => void) | undefined;

  const bundles = (): string[] => [...new Set([...[...loaded.keys()].reverse(), ...pageScripts()])];

  function entryFor(url: string): Entry {
    return remember(entries, url, MAX_SCRIPTS, () => {
      const files = new Map<string, Promise<Download | undefined>>();
      return {
        frames: new Map(),
        fetch: (file, cache) => remember(files, cache + file, MAX_SCRIPTS, () => download(file, cache)),
      };
    });
  }

  function textOf(bundle: string): Promise<string> {
    const entry = entryFor(bundle);
    entry.text ??= entry.fetch(bundle, 'force-cache').then((file) => file?.text() ?? '');
    return entry.text;
  }

  function releaseWhenIdle(): void {
    cancelRelease?.();
    cancelRelease = later(() => {
      for (const entry of entries.values()) entry.decoded = entry.text = undefined;
    }, IDLE);
  }

  async function find(frame: RawFrame, entry: Entry): Promise<Located> {
    const { url } = frame;
    try {
      entry.decoded ??= url.startsWith('webpack-internal:')
        ? loadEvalModule(
            url,
            bundles().map((bundle) => () => textOf(bundle)),
          )
        : loadScript(url, entry.fetch);
      return await locate(frame, await entry.decoded, entry.fetch);
    } catch (error) {
      fault(error);
      return frame;
    } finally {
      releaseWhenIdle();
    }
  }

  return {
    bundles,
    version: () => version,
    async locate({ call, isAsync: _ofThisStack, ...frame }) {
      const key = `${frame.line}:${frame.column}:${frame.function}`;
      const entry = frame.url && entryFor(frame.url);
      const found = entry ? await remember(entry.frames, key, MAX_FRAMES_KEPT, () => find(frame, entry)) : frame;
      return call ? { ...found, call } : found;
    },
    scriptLoaded(url) {
      version++;
      remember(loaded, url, MAX_SCRIPTS, () => true);
      for (const known of entries.keys())
        if (known === url || known.startsWith('webpack-internal:')) entries.delete(known);
    },
  };
}
