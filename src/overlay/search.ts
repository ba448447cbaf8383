import { framesIn, headline, namedMessage, place, requestLine } from '../report/describe.js';
import { preview } from '../report/preview.js';
import type { Report } from '../report/types.js';

export const wordsOf = (search: string): string[] => search.toLowerCase().match(/\S+/g) ?? [];

export const hasAny = (text: string, words: string[]): boolean =>
  words.some((word) => text.toLowerCase().includes(word));

/** The first is what its row shows anyway. The paths of libraries would match nearly everything. */
function textsOf(report: Report): string[] {
  const { blame, causes, request, notes = [], values = [] } = report;
  const frames = framesIn(report);
  return [
    `${report.name} ${headline(report)} ${blame ? place(blame) : ''}`,
    ...causes.map((cause) => `caused by ${namedMessage(cause)}`),
    ...frames.map((frame) => `${frame.function} ${frame.library ? '' : place(frame)}`),
    ...frames.flatMap(
      ({ args = [], parameters }) => parameters?.map(([name, value]) => `${name}: ${preview(value)}`) ?? args,
    ),
    ...(request ? [requestLine(request), request.sent ?? '', request.answer ?? ''] : []),
    ...notes,
    ...values.map(preview),
    report.message,
  ];
}

export function isFound(report: Report, words: string[]): boolean {
  const text = textsOf(report).join('\n').toLowerCase();
  return words.every((word) => text.includes(word));
}

/** The text that matches, where the row's own does not. */
export function hiddenMatch(report: Report, words: string[]): string | undefined {
  const [own = '', ...others] = words.length ? textsOf(report) : [];
  const missing = words.filter((word) => !hasAny(own, [word]));
  return others.find((text) => hasAny(text, missing));
}
