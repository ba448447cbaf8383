/** Reports that are one fault to a person share a group, whatever data they name and wherever an edit moves them. */

import { place } from './describe.js';
import { hash } from './identity.js';
import type { Report } from './types.js';

/** Enough to tell sentences apart. */
const SHAPE_LENGTH = 1_000;

/** An apostrophe inside a word opens nothing. */
const QUOTED = /(?<!\w)(?:"[^"\n]*"|'[^'\n]*'|`[^`\n]*`|[“‘«][^”’»\n]*[”’»])/g;
const WORD = /[\w@./%+=?&#~-]+(?::\/\/\S+|:\w+)?/g;
/** Numbers and ids have a digit. URLs, paths and keys have a mark or a hump between two letters. */
const DATA = /\d|\w[./_@:-]\w|^[a-z]+[A-Z]|:\/\/|^\/\w|^[a-f-]{16,}$/;
const DATE_WORD =
  /\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?(?:# )?(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]*(?= #|(?<=# \w+)\b)|(?<=# )(?:[AP]M\b|\([\w ]+ Time\))/g;
/** As in "Missing translation: welcome". */
const LAST_NAME = /(?<=\w \w+: )[a-z]+$/;

/** A segment with a digit, but for a version. */
const ID_IN_PATH = /(?<=\/)(?!v\d+\b)[^/]*[\d%@][^/]*/g;

/** The message without its data. A list of data counts as one, however long. */
export function shapeOf(message: string): string {
  return message
    .slice(0, SHAPE_LENGTH)
    .replace(QUOTED, '#')
    .replace(WORD, (word) => (DATA.test(word) ? '#' : word))
    .replace(DATE_WORD, '#')
    .replace(LAST_NAME, '#')
    .replace(/#(?:[\s,:]*#)+/g, '#')
    .replace(/(?<=# [a-z]{3,})s\b/g, '');
}

/** A line of code without what a formatter adds, drops or swaps. */
export function plainLine(line: string): string {
  return line.replace(/[\s;,()"'`]/g, '');
}

/** Stored mutes refer to groups as they do to ids, so this recipe too must stay as it is. */
export function groupOf(report: Pick<Report, 'level' | 'name' | 'message' | 'blame' | 'request'>): string {
  const { level, name, message, blame, request } = report;
  const { excerpt, line = 0, file } = blame ?? {};
  const code = excerpt?.lines[line - excerpt.start];
  const where = code ? [file, plainLine(code), excerpt.ordinal ?? 0] : [blame && place(blame)];
  const { method, url = '', operation } = request ?? {};
  // An operation says more than its URL, which in a batch also names the other calls.
  const said = operation ? message.replace(url, '') : message;
  const endpoint = request ? [method, operation ?? url.replace(/[?#].*/s, '').replace(ID_IN_PATH, '#')] : [];
  return `g${hash([level === 'warning', name, ...where, shapeOf(said), ...endpoint])}`;
}

export interface Group {
  key: string;
  /** The variants, oldest first. */
  reports: Report[];
  /** The variant that is shown: the newest among the gravest that are current. */
  lead: Report;
  lastSeen: number;
}

/** Current groups first, and among each what has happened last. `reports` are oldest first. */
export function groupsOf(reports: Report[]): Group[] {
  const groups = new Map<string, Group>();
  const rank = ({ current, muted, caught, level }: Report): number =>
    (muted ? 0 : 8) + (current ? 4 : 0) + (caught ? 0 : 2) + Number(level === 'fatal');
  for (const report of reports) {
    const group = groups.get(report.group) ?? { key: report.group, reports: [], lead: report, lastSeen: 0 };
    groups.set(group.key, group);
    group.reports.push(report);
    group.lastSeen = Math.max(group.lastSeen, report.lastSeen);
    const lead = group.lead;
    if (rank(report) > rank(lead) || (rank(report) === rank(lead) && report.lastSeen >= lead.lastSeen))
      group.lead = report;
  }
  return [...groups.values()]
    .reverse()
    .sort((a, b) => Number(b.lead.current) - Number(a.lead.current) || b.lastSeen - a.lastSeen);
}

export const timesSeen = ({ reports }: Group): number => reports.reduce((sum, { count }) => sum + count, 0);
