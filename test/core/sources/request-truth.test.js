/** What a report says of a request is what happened. */
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inEachEngine } from '../../support/suite.js';

const files = {
  '/api/save': { status: 302, headers: { location: '/login?token=' + 'k9x2m4' } },
  '/api/empty': { status: 401, body: '', headers: { 'content-length': '0' } },
  '/help.html': '<!doctype html>',
  '/api/gateway': { status: 502, body: 'Bad gateway', headers: { 'content-type': 'text/plain' } },
};

const APP = `import axios from 'axios';
import { ofetch } from 'ofetch';
import { ajax } from 'rxjs/ajax';
const ignore = () => {};
window.cases = {
  getWithData: () => axios.get('/api/404', { data: { id: 7 } }).catch(ignore),
  lowerCase: () => fetch('/api/404', { method: 'patch' }),
  raised: () => fetch('/api/404', { method: 'put' }),
  unreadable: () => ajax.getJSON('/api/gateway').subscribe({ error: ignore }),
  redirected: () => fetch('/api/save', { method: 'POST' }),
  redirectedXhr: () => axios.post('/api/save').catch(ignore),
  noUrl: () => fetch(undefined),
  file() {
    const body = new FormData();
    body.append('title', 'a b');
    body.append('photo', new File(['koi!'], 'koi.png'));
    fetch('/api/404', { method: 'POST', body });
  },
  getWithBody: () => fetch('/api/404', { body: 'id=7' }).catch(ignore),
  empty: () => ajax.getJSON('/api/empty').subscribe({ error: ignore }),
  object: () => fetch('/api/404', { method: 'POST', body: { id: 7 } }),
  async moved() {
    const request = new XMLHttpRequest();
    request.open('GET', 'api/404');
    request.send();
    history.pushState(0, '', '/deep/page');
    request.onloadend = () => history.pushState(0, '', '/');
  },
  async madeResponse() { throw new Response('', { status: 400 }); },
  async pageByFetch() { (await ofetch('/api/html')).map(ignore); },
  async wantedPage() { (await axios.get('/help.html')).no.such; },
  async thrownResponse() { throw await fetch('/api/404'); },
  async page() { const { data } = await axios.get('/api/html'); data.map(ignore); },
};`;

const REDIRECT = { method: 'POST', url: '/api/save', redirect: '/login?token=[redacted]', status: 404 };
const EXPECTED = {
  getWithData: { request: expect.not.objectContaining({ sent: expect.anything() }) },
  lowerCase: { request: { method: 'patch' }, notes: [expect.stringContaining('lower case')] },
  raised: { message: 'PUT /api/404 → 404' },
  unreadable: { request: { status: 502, answer: expect.stringContaining('could not be read') } },
  redirected: { request: REDIRECT, message: 'POST /api/save → /login?token=[redacted] → 404' },
  redirectedXhr: { request: REDIRECT },
  noUrl: { message: 'GET /undefined → 404' },
  file: { request: { sent: 'title=a+b&photo=[file koi.png, 4 bytes]' } },
  getWithBody: { request: expect.not.objectContaining({ sent: expect.anything() }) },
  empty: { request: expect.not.objectContaining({ answer: expect.anything() }) },
  object: { request: { sent: '[object Object]' } },
  moved: { message: 'GET api/404 → 404' },
  madeResponse: { message: 'Response (status 400)' },
  pageByFetch: { name: 'TypeError', notes: [expect.stringMatching(/GET \/api\/html .* HTML page/)] },
  wantedPage: expect.not.objectContaining({ notes: expect.arrayContaining([expect.stringContaining('HTML page')]) }),
  thrownResponse: { level: 'fatal', message: 'GET /api/404 → 404' },
  page: { name: 'TypeError', notes: [expect.stringMatching(/GET \/api\/html .* HTML page/)] },
};

inEachEngine(({ open }) => {
  test('its method, URL, redirect and bodies', async () => {
    const page = await openBundled(open, APP, { files });
    for (const [name, report] of Object.entries(EXPECTED)) {
      await page.cause(name, 0);
      const found = await page.until(async (level) => {
        const reports = await Carp.reports({ caught: true });
        return reports.some((report) => !level || report.level === level) && reports;
      }, report.level);
      expect.soft(found, name).toMatchObject([report]);
    }
    await page.cause('thrownResponse');
    const markdown = await page.run(() => Carp.exportReports('markdown'));
    expect(markdown.replace(/### What led up.*/s, '').match(/GET \/api\/404/g)).toHaveLength(1);
  });
});
