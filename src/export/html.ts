import { headline, place, plural } from '../report/describe.js';
import { groupsOf } from '../report/group.js';
import { printable } from '../report/printable.js';
import type { Report } from '../report/types.js';
import css from './html.css?inline';
import { type Fact, facts, leadSections, sections } from './outline.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function element(tag: string, text: string): string {
  return `<${tag}>${printable(text).replace(/[&<>"']/g, (char) => ENTITIES[char] ?? char)}</${tag}>`;
}

const section = ([heading, text]: Fact): string => element('h3', heading) + element('pre', text);

function article(report: Report, index: number, verbose: boolean): string {
  const list = facts(report).map(([label, text]) => element('dt', label) + element('dd', text));
  return [
    `<article id="r${index}" class="${report.level}">`,
    element('h2', headline(report)),
    ...leadSections(report).map(section),
    '<dl>',
    ...list,
    '</dl>',
    ...sections(report, verbose).map(section),
    '</article>',
  ].join('\n');
}

const INDEX_TEXT = 120;

/** One entry for each group, in the order of the articles. */
function indexOf(reports: Report[]): string {
  const entries = groupsOf(reports)
    .map(({ reports: variants }) => [reports.indexOf(variants[0] as Report), variants.length] as const)
    .sort(([a], [b]) => a - b)
    .map(([index, count]) => {
      const report = reports[index] as Report;
      const where = `${report.blame ? place(report.blame) : ''}${count > 1 ? ` (${count} variants)` : ''}`;
      const title = `${report.caught ? 'caught' : report.level}: ${headline(report).slice(0, INDEX_TEXT)}`;
      return `<li><a href="#r${index}">${element('span', title)}</a> ${element('small', where)}`;
    });
  return reports.length > 1 ? `<nav><ol>\n${entries.join('\n')}\n</ol></nav>` : '';
}

/** One page with no script, and no link that leaves it. Its policy forbids scripts and loads, should an escape be missed. */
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
${indexOf(reports)}
${reports.map((report, index) => article(report, index, verbose)).join('\n')}
</main>
</html>
`;
}
