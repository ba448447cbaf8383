/** Reports in and out of the panel: files and the clipboard. */

import { config } from '../core/options/in-force.js';
import { writerFor } from '../export/formats.js';
import { toMarkdown } from '../export/markdown.js';
import { later } from '../platform/natives.js';
import { plural } from '../report/describe.js';
import type { Group } from '../report/group.js';
import type { Report } from '../report/types.js';
import type { View } from './state.js';

/** Shows how an action ended. Its failure is told here, and never becomes a report. */
async function withNotice({ update }: View, action: () => Promise<string>): Promise<void> {
  update({ notice: await action().catch((error: Error) => error.message) });
}

const DOWNLOAD_TIME = 10_000;

/** Returns the file's name. */
function download({ state }: View, name: string, reports: Report[]): string {
  const { extension, write } = writerFor(state.format);
  const link = document.createElement('a');
  link.download = `${name}.${extension}`;
  link.href = URL.createObjectURL(new Blob([write(reports, config.settings)], { type: 'application/octet-stream' }));
  link.click();
  later(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
  return link.download;
}

const variantsText = ({ reports: { length } }: Group): string => (length > 1 ? `, with all ${length} variants` : '');

export function save(view: View, group: Group): Promise<void> {
  return withNotice(view, async () => `Saved ${download(view, 'carp-report', group.reports)}${variantsText(group)}.`);
}

export function exportAll(view: View): Promise<void> {
  const { model, update } = view;
  update({ notice: 'Waiting for source maps and stored reports…' });
  return withNotice(view, async () => {
    const reports = await model.reports({ caught: true });
    const unmapped = reports.filter(({ pending }) => pending).length;
    const outcome = reports.length ? `Saved ${download(view, 'carp-reports', reports)}.` : 'Nothing was exported.';
    const unread = model.storage.isLoaded()
      ? ''
      : ' The database is busy or unavailable, so stored reports could not be read.';
    return `${outcome}${unread}${unmapped ? ` The source maps of ${plural(unmapped, 'report')} did not come in time.` : ''}`;
  });
}

async function importFile({ model }: View, file: File): Promise<string> {
  const { history, storage } = model;
  await storage.sync();
  const { dropped, tallies } = history.contents();
  const before = tallies.size;
  const count = await model.importReports(file);
  const excess = history.contents().dropped - dropped;
  const added = history.contents().tallies.size - before;
  const known = count - excess - added;
  const rest = excess > 0 ? ` ${excess} more did not fit within maxReports (${config.settings.maxReports}).` : '';
  const outcome = added > 0 ? `Imported ${plural(added, 'report')}.` : 'Nothing was added.';
  return `${outcome}${known > 0 ? ` The list had ${known} of them already.` : ''}${rest}`;
}

export async function importFiles(view: View, files: FileList | null | undefined): Promise<void> {
  let told = '';
  for (const file of [...(files ?? [])]) {
    view.update({ notice: `${told}${file.name}: reading…` });
    told += `${file.name}: ${await importFile(view, file).catch((error: Error) => error.message)}\n`;
    view.update({ notice: told.trimEnd() });
  }
}

/** Plain HTTP has no clipboard API. */
function copyBySelection(text: string, button: HTMLElement): void {
  const area = document.createElement('textarea');
  area.className = 'unseen';
  area.value = text;
  button.after(area);
  area.focus();
  area.select();
  const isCopied = document.execCommand('copy');
  area.remove();
  button.focus();
  if (!isCopied) throw new Error('The browser refused to copy. Save the report as Markdown instead.');
}

export function copyMarkdown(view: View, group: Group, button: HTMLElement): Promise<void> {
  return withNotice(view, async () => {
    const text = toMarkdown(group, config.settings.verbose);
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      copyBySelection(text, button);
    }
    return `Copied as Markdown${variantsText(group)}.`;
  });
}
