/** The functions that need the whole reporter. Importing them does nothing. */

import { realmReporter } from './core/api/reporter.js';
import type { Listener, Reporter } from './core/contract.js';
import { shared } from './core/shared.js';
import type { Options } from './options/options.js';
import type { Format, Report, Selection } from './report/types.js';
import { createRest } from './rest.js';

const reporter = (): Reporter => realmReporter((onReady) => void onReady(createRest));

/** Starts to catch. A second call only applies its options. On a server it catches nothing. */
export function install(options?: Options): void {
  reporter().install(options);
}

/** Gives the page back its console, its stack limit and its DOM. The history stays. */
export function uninstall(): void {
  shared().reporter?.uninstall();
}

/** Replaces the options named and keeps the rest. A wrong option throws, and changes nothing. */
export function configure(options: Options): void {
  reporter().configure(options);
}

/** All reports, oldest first: muted ones, earlier loads and other tabs too. Waits up to 5 s for source maps. */
export function reports(which?: Selection): Promise<Report[]> {
  return reporter().reports(which);
}

/** Resolves when all so far is mapped and stored. */
export function flush(): Promise<void> {
  return reporter().flush();
}

/** Empties memory and storage. */
export function clear(): Promise<void> {
  return reporter().clear();
}

/** All reports as text, or the one with this `id`. */
export function exportReports(format: Format = 'json', id?: string): Promise<string> {
  return reporter().exportReports(format, id);
}

/** Adds a JSON export, or a plugin's JSON Lines, to the history. Resolves to the number of reports in the file. */
export function importReports(file: string | Blob): Promise<number> {
  return reporter().importReports(file);
}

/** For tests: runs and awaits `task`, and gives its reports, which stay out of overlay, storage and console. */
export function capture(task: () => unknown, which?: Selection): Promise<Report[]> {
  return reporter().capture(task, which);
}

/** Hears of each report of this page load, earlier ones first. Returns a function that ends the subscription. */
export function subscribe(listener: Listener, which?: Selection): () => void {
  return reporter().subscribe(listener, which);
}

/** Opens the panel, even with nothing in it. */
export function show(): void {
  reporter().show();
}

/** Collapses the panel. */
export function hide(): void {
  reporter().hide();
}
