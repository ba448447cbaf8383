import { headline, plural } from '../report/describe.js';
import { printable } from '../report/printable.js';
import type { Report } from '../report/types.js';
import css from './html.css?inline';
import { type Fact, facts, leadSections, sections } from './outline.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function element(tag: string, text: string): string {
  return `<${tag}>${printable(text).replace(/[&<>"']/g, (char) => ENTITIES[char] ?? char)}</${tag}>`;
}

const section = ([heading, text]: Fact): string => element('h3', heading) + element('pre', text);

function article(report: Report, verbose: boolean): string {
  const list = facts(report).map(([label, text]) => element('dt', label) + element('dd', text));
  return [
    `<article class="${report.level}">`,
    element('h2', headline(report)),
    ...leadSections(report).map(section),
    '<dl>',
    ...list,
    '</dl>',
    ...sections(report, verbose).map(section),
    '</article>',
  ].join('\n');
}

/** One page with no script and no link. Its own policy forbids both, should an escape ever be missed. */
export function toHtml(reports: Report[], verbose: boolean): string {
  const title = `Carp: ${plural(reports.length, 'report')}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element('title', title)}
<style>${css}</style>
<main>
${element('h1', title)}
${reports.map((report) => article(report, verbose)).join('\n')}
</main>
</html>
`;
}
