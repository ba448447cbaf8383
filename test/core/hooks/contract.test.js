/** What a copy of another release calls on the page's reporter. Names are added here, and never removed. */
import { expect, test } from 'vitest';
import { inChromium } from '../../support/suite.js';

const METHODS =
  `isListening install uninstall configure reports flush clear exportReports importReports capture subscribe
  show hide report complain describe tracedArguments messageOf record outdate follow flushCaptured`.split(/\s+/);

inChromium(({ open }) => {
  test.each(['/carp.js', '/carp.core.js'])('the reporter of %s has all that other copies use', async (script) => {
    const page = await open({}, { script });
    const found = await page.run((methods) => {
      const { reporter } = globalThis[Symbol.for('carp-overlay')];
      const { recorder } = reporter;
      Carp.configure({ maxArgLen: 7, redact: { keys: ['tax id'] } });
      return {
        missing: methods.filter((name) => typeof reporter[name] !== 'function'),
        functions: [typeof recorder.record, typeof recorder.tieToFailing],
        options: [recorder.settings.maxArgLen, recorder.scrubber.text('taxId: 12')],
      };
    }, METHODS);
    expect(found).toEqual({ missing: [], functions: ['function', 'function'], options: [7, 'taxId: [redacted]'] });
  });
});
