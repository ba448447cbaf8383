/** Failures that come with a good status, through each protocol's real clients. */
import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inChromium } from '../../support/suite.js';

const answering =
  (make, status = 200) =>
  async (request, response) => {
    const sent = request.method === 'POST' ? await json(request) : undefined;
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(make(sent)));
  };
const trpcError = (path, message = `No ${path}`) => ({
  error: { message, code: -32004, data: { code: 'NOT_FOUND', httpStatus: 404, path } },
});

const files = {
  '/graphql': answering(() => ({ data: null, errors: [{ message: 'No such field', path: ['cart'] }] })),
  '/graphql-ok': answering(() => ({ data: { errors: [{ message: 'data' }] } })),
  '/rest': answering(() => ({ errors: [{ message: 'too short' }], error: { message: 'no' } })),
  '/rpc': answering((calls) =>
    calls.toReversed().map(({ id }) => ({
      jsonrpc: '2.0',
      id,
      ...(id === 1 ? { result: 1 } : { error: { code: -1, message: 'No stock' } }),
    })),
  ),
  '/trpc/cart,user': answering(() => ['cart', 'user'].map((path) => trpcError(path, 'UNAUTHORIZED')), 207),
  '/trpc/shop,cart': answering(() => [{ result: { data: 1 } }, trpcError('cart')], 207),
  '/trpc/shop,cart,user': answering(() => [{ result: { data: 1 } }, trpcError('cart'), trpcError('user')], 207),
};

const APP = `import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { Client, fetchExchange } from '@urql/core';
import axios from 'axios';
import { request } from 'graphql-request';
const ignore = () => {};
const CART = 'query Cart { cart { id } }';
const url = location.origin + '/graphql';
const post = (url, body) => fetch(url, { method: 'POST', body: JSON.stringify(body) }).then((reply) => reply.json());
const apollo = new ApolloClient({ link: new HttpLink({ uri: url }), cache: new InMemoryCache() });
const trpc = createTRPCClient({ links: [httpBatchLink({ url: '/trpc' })] });
const batch = (...names) => Promise.allSettled(names.map((name) => trpc[name].query()));
window.cases = {
  fetch: () => post('/graphql', { query: CART }), // fetch
  axios: () => axios.post('/graphql', { query: CART }), // axios
  urql: () => new Client({ url, exchanges: [fetchExchange] }).query(CART).toPromise(),
  apollo: () => apollo.query({ query: gql(CART) }).catch(ignore),
  request: () => request(url, CART).catch(ignore),
  two() { for (const query of [CART, 'query User { user { id } }']) post('/graphql', { query }); },
  logged: () => apollo.query({ query: gql(CART) }).catch((error) => console.error(error)),
  rpc: () => post('/rpc', ['shop.open', 'cart.add'].map((method, index) => ({ jsonrpc: '2.0', id: index + 1, method }))),
  trpc: () => batch('shop', 'cart', 'user'),
  sameWords() { trpc.cart.query(); trpc.user.query(); },
  otherBatch: () => batch('shop', 'cart'),
  long: () => post('/graphql', { query: CART, variables: { text: 'a '.repeat(20000) } }),
  commented: () => post('/graphql', { query: '# This query loads the cart\\n' + CART }),
  nameless: () => post('/graphql', { query: '{ me { subscription email } }' }),
  search: () => fetch('/api/500?query=subscription+plans'),
  method: () => post('/api/500', { jsonrpc: '2.0', id: 1, method: 'cart.add' }),
  async healthy() {
    await Promise.all([post('/graphql-ok', { query: CART }), post('/rest', { name: 'a' }), fetch('/graphql')]);
    console.warn('done');
  },
};`;

inChromium(({ open }) => {
  async function reportsOf(page, name, count = 1) {
    await page.cause(name, 0);
    await page.until(async (count) => (await Carp.reports({ caught: true })).length >= count, count);
    return page.run(() => Carp.reports({ caught: true }));
  }

  test("GraphQL's errors are a caught report that names the operation, with each client", async () => {
    const page = await openBundled(open, APP, { files });
    const message = expect.stringMatching(/graphql.* \(query Cart\) → 200: No such field$/);
    for (const name of ['fetch', 'axios', 'urql', 'apollo', 'request'])
      expect.soft(await reportsOf(page, name), name).toMatchObject([{ caught: true, message }]);
    expect(await reportsOf(page, 'fetch')).toMatchObject([
      { blame: page.at('fetch'), request: { operation: 'query Cart' } },
    ]);
    expect(new Set((await reportsOf(page, 'two', 2)).map(({ group }) => group)).size).toBe(2);
    await page.cause('logged');
    expect(await page.run(() => Carp.reports({ caught: true }))).toMatchObject([
      { source: 'console.error', request: { operation: 'query Cart' } },
    ]);
  });

  test('so is each failed call in a batch of JSON-RPC or tRPC, and nothing else', async () => {
    const page = await openBundled(open, APP, { files });
    const said = async (...args) =>
      (await reportsOf(page, ...args)).map(({ message }) => message.replace(/^\S+ \S+ /, ''));
    expect(await said('rpc')).toEqual(['(cart.add) → 200: No stock']);
    expect(await said('trpc', 2)).toEqual(['(cart) → 207: No cart', '(user) → 207: No user']);
    expect(await said('healthy')).toEqual(['done']);
  });

  test('an operation has the name that the request gave it, or none', async () => {
    const page = await openBundled(open, APP, { files });
    const names = {
      commented: 'query Cart',
      method: 'cart.add',
      long: undefined,
      nameless: undefined,
      search: undefined,
    };
    for (const [name, operation] of Object.entries(names))
      expect.soft((await reportsOf(page, name))[0].request.operation, name).toBe(operation);
  });

  test("a call of tRPC has one row in any batch, and never another call's error", async () => {
    const page = await openBundled(open, APP, { files });
    const [[inThree], [inTwo]] = [await reportsOf(page, 'trpc', 2), await reportsOf(page, 'otherBatch')];
    expect(inTwo.group).toBe(inThree.group);
    await page.cause('sameWords', 2);
    expect(await page.run(() => Carp.reports({ caught: true }))).toMatchObject(
      ['cart', 'user'].map((operation) => ({ level: 'fatal', count: 1, request: { operation } })),
    );
  });
});
