import { expect, test } from 'vitest';
import { config } from '../../../src/core/options/in-force.ts';
import { watchConsole } from '../../../src/core/sources/console.ts';
import { reconfigured } from '../../../src/options/config.ts';

test.each([
  ['warn', [], []],
  ['warn', [undefined], ['undefined']],
  ['assert', [true, 'fine'], []],
  ['assert', [], ['Assertion failed']],
  ['assert', [false, 'need %d items', 3], ['Assertion failed: need 3 items']],
  ['assert', [false, { sku: 7 }], ['Assertion failed: {sku: 7}']],
  ['assert', [false, 'password', 'swordfish'], ['Assertion failed: password [redacted]']],
])('console.%s with %j records %j, and the console hears it', (method, args, expected) => {
  Object.assign(config, reconfigured(config, { console: [method] }));
  const heard = [];
  const messages = [];
  const realm = { console: { [method]: (...given) => heard.push(given) } };
  const record = ({ message }) => messages.push(message);
  watchConsole(realm, record, new AbortController().signal);
  realm.console[method](...args);
  expect(messages).toEqual(expected);
  expect(heard).toEqual([args]);
});
