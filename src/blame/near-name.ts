/** A value is often missing because its name is misspelt, which the arguments can show. */
import type { Frame, Value } from '../report/types.js';

const plain = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

/** Whether two names differ only in case and separators, or by one letter or one swap. */
function isNear(given: string, wanted: string): boolean {
  const [a, b] = [plain(given), plain(wanted)];
  const shorter = (name: string): string[] => [
    name,
    ...Array.from(name, (_, at) => name.slice(0, at) + name.slice(at + 1)),
  ];
  return a === b || (a.length + b.length > 6 && shorter(a).some((variant) => shorter(b).includes(variant)));
}

/** A sentence on what the arguments hold where the chain `holder` looked in vain, or nothing. */
export function nearName(holder: string, { parameters = [] }: Frame): string {
  const path = holder.replace(/\[(\d+)\]/g, '.$1').split(/[?!]?\./);
  const wanted = path.pop() ?? '';
  const entriesOf = (value: Value | undefined): [string, Value][] => (typeof value === 'object' ? value.entries : []);
  // A destructured parameter has no holder but the object that it came from, and a template has none but the props.
  const root = [
    ...parameters,
    ...parameters.flatMap(([name, value]) => (/^(props|\.\.\.)$/.test(name) ? entriesOf(value) : [])),
  ];
  const entries = path.reduce((found, key) => entriesOf(found.find(([name]) => name === key)?.[1]), root);
  const near = entries.find(([name, value]) => name !== wanted && value !== 'undefined' && isNear(name, wanted));
  return near ? ` There is \`${[...path, near[0]].join('.')}\`, though.` : '';
}
