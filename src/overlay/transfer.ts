/** Reports in and out of the panel: files and the clipboard. */
import { writerFor } from '../export/formats.js';
import { later } from '../host/natives.js';
import { plural } from '../report/describe.js';
import type { Report } from '../report/types.js';
import type { View } from './state.js';

/** Shows how an action ended. Its failure is told here, and never becomes a report. */
async function withNotice({ update }: View, action: () => Promise<string>): Promise<void> {
  update({ notice: await action().catch((error: Error) => error.message) });
}

const DOWNLOAD_TIME = 10_000;

export function save(view: View, id?: string): Promise<void> {
  const { format } = view.state;
  return withNotice(view, async () => {
    const link = document.createElement('a');
    link.download = `carp-report${id ? '' : 's'}.${writerFor(format).extension}`;
    link.href = URL.createObjectURL(
      new Blob([await view.source.exportReports(format, id)], { type: 'application/octet-stream' }),
    );
    link.click();
    later(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
    return `Saved ${link.download}.`;
  });
}

export async function importFiles(view: View, files: FileList | null | undefined): Promise<void> {
  for (const file of [...(files ?? [])]) {
    await withNotice(view, async () => `Imported ${plural(await view.source.importReports(file), 'report')}.`);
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

export function copyMarkdown(view: View, report: Report, button: HTMLElement): Promise<void> {
  return withNotice(view, async () => {
    const text = writerFor('markdown').write([report], view.source.config.settings);
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      copyBySelection(text, button);
    }
    return 'Copied as Markdown.';
  });
}
