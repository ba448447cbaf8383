import { expect, test } from 'vitest';
import { createOwnPages } from '../../src/dev-server/own-pages.ts';

test.each([
  ['a browser on this machine', true, '::ffff:127.0.0.1', 'localhost:3000'],
  ['another machine that calls the server localhost', false, '192.168.1.9', 'localhost:3000'],
  ['another machine, by an address that is not listed', false, '192.168.1.9', '192.168.1.5:3000'],
  ['another machine, by an address that is listed', true, '10.0.0.9', '10.0.0.5:3000'],
  ['another machine, by a listed subdomain', true, '10.0.0.9', 'a.b.shop.test'],
  ['a name that only ends like a listed one', false, '::1', 'myshop.test'],
])('a server that is for this machine takes %s: %s', (_who, isTaken, remoteAddress, host) => {
  const access = { hosts: ['10.0.*.*', '**.shop.test'], isLocal: true, setting: 'allowedDevOrigins' };
  const pages = createOwnPages(access, { warn() {} });
  expect(pages.includes({ socket: { remoteAddress }, headers: { host, origin: `http://${host}` } })).toBe(isTaken);
});
