/** Remembers scripts, so that each is fetched once, and lets go of their decoded maps when they fall idle. */

import type { Located, RawFrame } from '../../blame/maps/frames.js';
import type { Download, Downloader } from '../../blame/maps/script.js';
import { type Fetch, loadEvalModule, loadScript, locate, type Script } from '../../blame/maps/script.js';
import { fault } from '../../core/hooks/guard.js';
import { later } from '../../platform/natives.js';
import { remember } from '../../platform/remember.js';
import { locateElement } from './jsx-source.js';

export interface Mapper {
  locate(frame: RawFrame): Promise<Located>;
  /** Says that the page ran a script, which may be a new build under a known URL. */
  scriptLoaded(url: string): void;
  /** Rises whenever a position may map otherwise than before. */
  version(): number;
  /** The page's scripts, newest first. */
  bundles(): string[];
}

interface KnownScript {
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
  const scripts = new Map<string, KnownScript>();
  const loaded = new Map<string, true>();
  let version = 0;
  let cancelRelease: (() => void) | undefined;

  const bundles = (): string[] => [...new Set([...[...loaded.keys()].reverse(), ...pageScripts()])];

  function scriptAt(url: string): KnownScript {
    return remember(scripts, url, MAX_SCRIPTS, () => {
      const files = new Map<string, Promise<Download | undefined>>();
      return {
        frames: new Map(),
        fetch: (file, cache) => remember(files, cache + file, MAX_SCRIPTS, () => download(file, cache)),
      };
    });
  }

  function textOf(bundle: string): Promise<string> {
    const script = scriptAt(bundle);
    script.text ??= script.fetch(bundle, 'force-cache').then((file) => file?.text() ?? '');
    return script.text;
  }

  function releaseWhenIdle(): void {
    cancelRelease?.();
    cancelRelease = later(() => {
      for (const script of scripts.values()) script.decoded = script.text = undefined;
    }, IDLE);
  }

  async function find(frame: RawFrame, script: KnownScript): Promise<Located> {
    const { url } = frame;
    try {
      if (/^<[\w-]+>$/.test(frame.function)) return await locateElement(frame, pageScripts(), download);
      script.decoded ??= url.startsWith('webpack-internal:')
        ? loadEvalModule(
            url,
            bundles().map((bundle) => () => textOf(bundle)),
          )
        : loadScript(url, script.fetch);
      return await locate(frame, await script.decoded, script.fetch);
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
      const script = frame.url && scriptAt(frame.url);
      const found = script ? await remember(script.frames, key, MAX_FRAMES_KEPT, () => find(frame, script)) : frame;
      return call ? { ...found, call } : found;
    },
    scriptLoaded(url) {
      version++;
      remember(loaded, url, MAX_SCRIPTS, () => true);
      for (const known of scripts.keys())
        if (known === url || known.startsWith('webpack-internal:')) scripts.delete(known);
    },
  };
}
