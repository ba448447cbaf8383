/** What needs a browser with a profile and a download folder of its own. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ENGINES } from '../../support/find-browser.js';
import { startWithProfile } from '../../support/profile.js';
import { html } from '../../support/site.js';
import { projectOf, siteOf } from '../../support/suite.js';
import { eventually } from '../../support/wait.js';

/** WebKit's driver keeps no profile, so the page drives itself, and tells the server what it has found. */
async function siteRunning(script) {
  const told = [];
  const body = `<script type="module">${script}
    await Carp.flush();
    const reports = (await Carp.reports()).map(({ message, count, current }) => [message, count, current].join(' '));
    fetch('/told?' + encodeURIComponent(JSON.stringify(reports)));</script>`;
  const tell = (request, response) =>
    response.end(String(told.push(JSON.parse(decodeURIComponent(request.url.split('?')[1])))));
  return { ...(await siteOf({ '/': html({ body }), '/told': tell })), told };
}

test.each(ENGINES)('reports outlast a restart of %s, and go on counting', async (engine) => {
  const { url, told } = await siteRunning(
    `for (const text of ['always', ...(location.search ? ['once'] : [])]) console.warn(text);`,
  );
  const profile = projectOf({});
  for (const [index, query] of ['?first', ''].entries()) {
    const stop = await startWithProfile(engine, profile, `${url}/${query}`);
    await eventually(() => told[index]).finally(stop);
  }
  expect(told[1]).toEqual(['always 2 true', 'once 1 false']);
});

// WebKitGTK's browser asks for a file name in a dialog that nothing can answer.
test.each(ENGINES.filter((engine) => engine !== 'webkit'))('%s saves an export as a file', async (engine) => {
  const { url } = await siteRunning(`console.warn('low');
    Carp.show();
    [...document.querySelector('carp-overlay').shadowRoot.querySelectorAll('button')].find((button) => button.textContent === 'Export').click();`);
  const profile = projectOf({});
  onTestFinished(await startWithProfile(engine, profile, url));
  const file = await eventually(() => JSON.parse(readFileSync(join(profile, 'carp-reports.json'), 'utf8')));
  expect(file.reports).toMatchObject([{ message: 'low' }]);
});
