import type { Scrubber } from '../redact/scrubber.js';
import { createScrubber } from '../redact/scrubber.js';
import type { Options, Settings } from './options.js';
import { DEFAULTS } from './options.js';
import { withOptions } from './validate.js';

/** The options in force. Only `configure` changes it. */
export interface Config {
  readonly settings: Settings;
  readonly scrubber: Scrubber;
}

export function defaultConfig(): Config {
  return { settings: DEFAULTS, scrubber: createScrubber(true) };
}

/** Returns `config` with `options` laid over it. Throws a TypeError that names the first wrong option. */
export function reconfigured(config: Config, options: Options): Config {
  const settings = withOptions(config.settings, options);
  const isSame = settings.redact === config.settings.redact;
  return { settings, scrubber: isSame ? config.scrubber : createScrubber(settings.redact) };
}
