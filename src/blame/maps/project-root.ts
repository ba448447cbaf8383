/**
 * Where a map has absolute paths, the script itself still names each module by its path in the project: webpack and
 * Rspack as "./src/a.js" or "(layer)/./src/a.js", Turbopack as "[project]/src/a.js", and Vite in its call of
 * `createHotContext`. What is left over is the project's folder.
 */
export function projectRoot(path: string, script: string): string | undefined {
  for (const { index } of path.matchAll(/\//g)) {
    const rest = path.slice(index);
    if (index && ['".', '/.', '[project]', 'HotContext("'].some((lead) => script.includes(lead + rest)))
      return path.slice(0, index);
  }
  return undefined;
}
