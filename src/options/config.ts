import type { Scrubber } from '../redact/scrubber.js';
import { createScrubber } from '../redact/scrubber.js';
import type { Options, Settings } from './options.js';
import { DEFAULTS } from './options.js';
import { withOptions } from './validate.js';

/** A set of options, with the scrubber that they ask for. */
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
  return { settings, scrubber: isSame ? config.scrubber : createScrubber(settings.redact, config.scrubber.known) };
}
