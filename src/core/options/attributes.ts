import { DEFAULTS, type Options, type Settings } from '../../options/options.js';
import { withOptions } from '../../options/validate.js';
import { attempt } from '../../platform/attempt.js';
import { quietly } from '../hooks/guard.js';

/** What cannot be read as its option's type stays text, for the option's own check to refuse. */
function parse(name: keyof Settings, text: string): unknown {
  const usual = DEFAULTS[name];
  const asJson = (): unknown => attempt(() => JSON.parse(text)) ?? text;
  if (typeof usual === 'string' || usual === null) return text;
  if (typeof usual === 'boolean' && !text) return true;
  if (!Array.isArray(usual)) return asJson();
  if (text.startsWith('["') || text === '[]') return asJson();
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Reads a script tag's `data-` attributes. Those that name no option belong to other tools, and are left alone. */
export function readAttributes(dataset: DOMStringMap): Options {
  const options: Options = {};
  for (const name of Object.keys(DEFAULTS) as (keyof Settings)[]) {
    const text = dataset[name];
    if (text === undefined) continue;
    try {
      const option = { [name]: parse(name, text) };
      withOptions(DEFAULTS, option);
      Object.assign(options, option);
    } catch (error) {
      const attribute = `data-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
      quietly(() => console.warn(`${(error as Error).message} Using the default in place of ${attribute}="${text}".`));
    }
  }
  return options;
}
