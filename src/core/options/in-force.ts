import { type Config, defaultConfig } from '../../options/config.js';
import { MAX_PATH } from '../../report/limits.js';

/** The options of this realm's one reporter. Only `configure` changes them. */
export const config: Config = /* @__PURE__ */ defaultConfig();

/** Redacts, then cuts to `limit`. */
export const redact = (text: string, limit?: number): string => config.scrubber.text(text, limit);

/** For a URL, or a line that holds one. */
export function redactPath(text: string): string {
  config.scrubber.known.refresh?.();
  return redact(text, MAX_PATH);
}
