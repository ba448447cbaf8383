import type { Cause, Frame, Level, Report } from './types.js';

/** Most severe first. */
export const LEVELS: readonly Level[] = ['fatal', 'error', 'warning'];

export function worse(a: Level, b: Level): Level {
  return LEVELS.indexOf(a) < LEVELS.indexOf(b) ? a : b;
}

/** The message, led by the name where that adds something. */
export function headline({ name, message }: Pick<Cause, 'name' | 'message'>): string {
  if (!message) return name;
  return /^(Error|Warning|)$/.test(name) || message.includes(`${name}:`) ? message : `${name}: ${message}`;
}

export function place({ file, line, column }: Frame): string {
  return line ? `${file}:${line}:${column}` : file || 'native';
}

export function blamedIndex(report: Pick<Report, 'frames' | 'blame'>): number {
  const { frames, blame } = report;
  if (!blame) return -1;
  return frames.findIndex((frame) => place(frame) === place(blame) && frame.why === blame.why);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Level aside, what is worth knowing about a report at a glance. */
export function labels(report: Report): string[] {
  const flags = (['handled', 'outdated', 'muted', 'pending'] as const).filter((flag) => report[flag]);
  return report.source ? [report.source, ...flags] : flags;
}

export function oldestFirst(a: Report, b: Report): number {
  return a.firstSeen - b.firstSeen || (a.sequence ?? 0) - (b.sequence ?? 0);
}
