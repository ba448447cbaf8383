/** Settings of webpack-dev-server's, which Rspack's dev server shares. */
import { resolve } from 'node:path';
import type { DevServerOptions, StaticFolder } from './compiler.js';

/** Its screen for a runtime error would cover the page, and keep the panel shut. A choice of the user's stays. */
export function dropRuntimeScreen(devServer: DevServerOptions): void {
  if (devServer.client !== false) devServer.client = { overlay: { runtimeErrors: false }, ...devServer.client };
}

/** A change in a static folder reloads the page, so each line in the report file would. */
export function ignoreFile(devServer: DevServerOptions, file: string): void {
  devServer.static = [devServer.static ?? true].flat().flatMap((given): StaticFolder[] => {
    if (!given) return [];
    const folder = typeof given === 'object' ? given : given === true ? {} : { directory: given };
    if (folder.watch === false || !file.startsWith(resolve(folder.directory ?? 'public'))) return [folder];
    const watch = typeof folder.watch === 'object' ? folder.watch : {};
    const ignored = [watch.ignored ?? [], (path: string): boolean => resolve(path).startsWith(file)].flat();
    return [{ ...folder, watch: { ...watch, ignored } }];
  });
}
