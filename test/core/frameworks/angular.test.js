/** Angular itself, compiled in the page and bundled by esbuild. The Angular CLI's app is in `recipes/`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { TESTS } from '../../support/site.js';
import { inChromium } from '../../support/suite.js';

const appWith = (zone) => `import '@angular/compiler';
import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject, provideBrowserGlobalErrorListeners, provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
class Orders {
  constructor() {
    inject(HttpClient).get('/api/404?handled').subscribe({ error() {} });
    inject(HttpClient).get('/api/404').subscribe(); // request
  }
}
class Offline {
  constructor() {
    inject(HttpClient).get('/api/drop').subscribe(); // offline
  }
}
class Stock {
  constructor() {
    Promise.reject('no stock');
  }
}
const start = (Root, ...features) => () => {
  document.body.replaceChildren(document.createElement('app-root'));
  bootstrapApplication(Component({ selector: 'app-root', template: '' })(Root), {
    providers: [provideBrowserGlobalErrorListeners(), provideHttpClient(...features), ${zone ? 'provideZoneChangeDetection()' : ''}],
  });
};
window.cases = { xhr: start(Orders), fetch: start(Orders, withFetch()), offline: start(Offline), plain: start(Stock) };`;

const ZONE_SCRIPT = {
  files: { '/zone.js': readFileSync(join(TESTS, 'node_modules/zone.js/bundles/zone.umd.js'), 'utf8') },
  layout: { head: '<script src="/zone.js"></script>' },
};

inChromium(({ open }) => {
  describe.each([
    ['with zone.js in the bundle', `import 'zone.js';\n${appWith(true)}`, {}],
    ['with zone.js in a script of its own', appWith(true), ZONE_SCRIPT],
    ['without zone.js', appWith(false), {}],
  ])('%s', (_name, source, options) => {
    test.each([
      ['xhr', 'request'],
      ['fetch', 'request'],
      ['offline', 'offline'],
    ])('a failed request (%s) is one fatal, on the line that made it', async (name, marker) => {
      const page = await openBundled(open, source, options);
      expect(await page.cause(name)).toMatchObject([
        { level: 'fatal', count: 1, message: expect.stringMatching(/^Http failure/), blame: page.at(marker) },
      ]);
    });

    test('a plain value that Angular hears, logs and cancels is one fatal', async () => {
      const reports = await (await openBundled(open, source, options)).cause('plain');
      expect(reports.map(({ level, message, handled, count }) => [level, message, handled, count])).toEqual([
        ['fatal', 'no stock', undefined, 1],
      ]);
    });
  });
});
