/**
 * Ordinary bugs for the apps `blog` and `orders`. Each is one edit, the steps that bring it out, and the one report
 * that it must give. `at` is a file and some text on the line to blame, and `args` is in the arguments of some frame.
 */
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are pieces of the apps' source
import { expect } from 'vitest';

const API = 'src/api/articles.ts';

export const BLOG = {
  tour: ['/', '#read', '#share', '#write', '#publish', '#share', '#settings', '#account'],
  bugs: {
    "a TypeError in a mutation's onSuccess": {
      edit: ['src/routes/Editor.tsx', 'reply.article.id', 'reply.articles.id'],
      steps: ['/new', '#publish'],
      args: 'reply: {article: {id: 1, title: "Feeding koi"',
      note: '`reply.articles` is undefined. There is `reply.article`, though.',
      report: { caught: true, name: 'TypeError', count: 1 },
    },
    'a TypeError in a loader': {
      edit: ['src/routes/Article.tsx', 'params.id.trim', 'params.slug.trim'],
      steps: ['/articles/1'],
      args: 'params: {id: "1"}',
      report: { caught: true, name: 'TypeError', count: 1 },
    },
    'a schema that rejects a reply, at each retry': {
      edit: [API, 'id: z.number()', 'id: z.string()'],
      at: [API, 'articles: z.array(Article)'],
      steps: ['/articles'],
      report: { caught: true, name: 'ZodError', count: 3 },
    },
    'a loader that throws a Response': {
      edit: ['src/routes/Articles.tsx', '/${article.id}', '/${article.title}'],
      at: ['src/routes/Article.tsx', 'throw new Response'],
      steps: ['/articles', '#read'],
      args: 'params: {id: "Feeding koi"}',
      report: { caught: true, message: expect.stringContaining('400'), count: 1 },
    },
    'a lazy route that imports a name that is not exported': {
      edit: ['src/routes/Settings.tsx', '{ readSession }', '{ getSession as readSession }'],
      steps: ['/articles', '#settings'],
      report: { caught: true, name: 'SyntaxError', count: 1 },
    },
    'a wrong path in a query': {
      edit: [API, "get('/articles'", "get('/article'"],
      steps: ['/articles'],
      report: {
        caught: true,
        count: 3,
        request: { status: 404, url: '/api/article', answer: expect.stringContaining('no such route') },
      },
    },
    'a mutation that the server refuses': {
      edit: ['src/routes/Editor.tsx', '{ title:', '{ name:'],
      at: [API, 'api.post'],
      steps: ['/new', '#publish'],
      report: {
        caught: true,
        count: 1,
        request: {
          status: 422,
          sent: expect.stringContaining('"name"'),
          answer: expect.stringContaining('is required'),
        },
      },
    },
    'a bad date that reaches a shared helper': {
      edit: ['src/routes/Articles.tsx', 'article.publishedAt', 'article.title'],
      at: ['src/lib/dates.ts', 'new Date'],
      steps: ['/articles'],
      args: 'date: "Feeding koi"',
      report: { name: 'RangeError', handled: true, count: 1 },
    },
    'an interceptor that unwraps the answer twice': {
      edit: ['src/api/client.ts', '=> response.data,', '=> response.data.articles,'],
      at: [API, 'articles: z.array(Article)'],
      steps: ['/articles'],
      report: { caught: true, name: 'ZodError' },
    },
    'a caller that passes the id for the article': {
      edit: ['src/routes/Article.tsx', 'shareText(data)', 'shareText(data.id)'],
      at: ['src/routes/Article.tsx', 'article.tags.join'],
      steps: ['/articles/1', '#share'],
      args: 'article: 1',
      report: { level: 'fatal', count: 1 },
    },
    'a prop under the wrong name': {
      edit: ['src/routes/Articles.tsx', 'article={article}', 'item={article}'],
      at: ['src/routes/Articles.tsx', 'id="read"'],
      steps: ['/articles'],
      note: '<Row> (src/routes/Articles.tsx:19)',
      report: { name: 'TypeError', count: 1 },
    },
    'a missing key': {
      edit: ['src/routes/Articles.tsx', '<Row key={article.id}', '<Row '],
      steps: ['/articles'],
      report: { message: expect.stringContaining('unique "key"'), count: 1 },
    },
    "a TypeError in a query's select": {
      edit: ['src/routes/Articles.tsx', 'page.articles.slice', 'page.items.slice'],
      steps: ['/articles'],
      args: 'page: {articles: [{id: 1',
      report: { caught: true, name: 'TypeError' },
    },
    'a TypeError in a request interceptor': {
      edit: ['src/api/client.ts', 'readSession().user.token', 'readSession().account.token'],
      steps: ['/new', '#publish'],
      note: '`readSession().account` is undefined.',
      report: { caught: true, name: 'TypeError', count: 1 },
    },
    'a misspelt field in a click handler': {
      edit: ['src/routes/Article.tsx', 'article.tags.join', 'article.tag.join'],
      steps: ['/articles/1', '#share'],
      args: 'article: {id: 1',
      note: '`article.tag` is undefined. There is `article.tags`, though.',
      report: { level: 'fatal', count: 1 },
    },
  },
};

const ROW = 'src/components/OrderRow.vue';
const LIST = 'src/views/OrderList.vue';
const PAGE = 'src/views/OrderPage.vue';
const ENDPOINTS = 'src/api/orders.js';

export const ORDERS = {
  tour: ['/', '#open', '#refund', '#done', '#settings', '#account'],
  bugs: {
    'a wrong path, whose error the store swallows': {
      edit: [ENDPOINTS, "get('/orders')", "get('/order')"],
      steps: ['/orders'],
      report: { caught: true, count: 1, request: { method: 'GET', url: '/api/order', status: 404 } },
    },
    'a wrong path in an async setup': {
      edit: [ENDPOINTS, 'get(`/orders/', 'get(`/order/'],
      steps: ['/orders/7'],
      report: { level: 'fatal', name: 'ApiError', count: 1, request: { url: '/api/order/7', status: 404 } },
    },
    'a request that the server refuses': {
      edit: [ENDPOINTS, '{ reason });', '{ why: reason });'],
      steps: ['/orders/7', '#refund'],
      report: {
        level: 'fatal',
        count: 1,
        request: {
          status: 422,
          sent: expect.stringContaining('"why": "torn"'),
          answer: expect.stringContaining('is required'),
        },
      },
    },
    'a base URL that gives the page': {
      edit: ['src/api/http.js', "'/api'", "'/backend'"],
      at: [ENDPOINTS, 'getOrder'],
      steps: ['/orders/7'],
      note: `page's title is "The pond".`,
      report: { name: 'SyntaxError', count: 1 },
    },
    "a misspelt field under a store's getter": {
      edit: ['src/lib/format.js', 'order.lines', 'order.line'],
      steps: ['/orders'],
      args: 'order: {id: 7',
      note: '`order.line` is undefined. There is `order.lines`, though.',
      report: { level: 'fatal', count: 1 },
    },
    'a caller that passes a part of the answer': {
      edit: ['src/stores/orders.js', 'totalOf(order)', 'totalOf(order.lines)'],
      at: ['src/lib/format.js', 'order.lines'],
      steps: ['/orders'],
      note: '`order` is `[0].lines` of the answer to GET /api/orders',
      report: { level: 'fatal', count: 1 },
    },
    'arguments in the wrong order': {
      edit: [PAGE, 'refund(order.id, reason)', 'refund(reason, order.id)'],
      at: [ENDPOINTS, 'export const refund'],
      steps: ['/orders/7', '#refund'],
      report: { level: 'fatal', request: { url: '/api/orders/torn/refunds' } },
    },
    'a link that lacks its param': {
      edit: [ROW, 'params: { id:', 'params: { number:'],
      steps: ['/orders'],
      report: { message: 'Missing required param "id"', count: 1 },
    },
    'a TypeError in a guard': {
      edit: ['src/router.js', 'roles?.includes', 'roles.includes'],
      steps: ['/orders'],
      args: 'to: {path: "/orders"',
      report: { name: 'TypeError' },
    },
    'a lazy route that imports a name that is not exported': {
      edit: ['src/views/SettingsPage.vue', '{ formatDate }', '{ formatDay as formatDate }'],
      steps: ['/orders', '#settings'],
      report: { name: 'SyntaxError', count: 1 },
    },
    'a bad date that reaches a shared helper': {
      edit: [ROW, 'order.placed_at', 'order.placedAt'],
      at: ['src/lib/format.js', 'new Date'],
      steps: ['/orders'],
      args: 'date: undefined',
      report: { name: 'RangeError', count: 1 },
    },
    'a prop of the wrong type': {
      edit: [LIST, ':position="index + 1"', 'position="first"'],
      steps: ['/orders'],
      report: { level: 'warning', count: 1 },
    },
    'a crash in an async setup': {
      edit: [PAGE, 'order.customer.name', 'order.customers.name'],
      steps: ['/orders/7'],
      args: 'props: {id: "7"}',
      note: '`order.customers` is undefined.',
      report: { level: 'fatal', count: 1 },
    },
    'a TypeError in a watcher': {
      edit: [LIST, 'orders[0].id', 'orders[1].id'],
      steps: ['/orders'],
      args: 'orders: [{id: 7',
      report: { level: 'fatal', count: 1 },
    },
  },
};
