/**
 * When Vue warns of a prop, the parent's template has long returned, and nothing on the stack names the tag. So the
 * plugin passes each compiled template's calls through `noteTag`. The code gains lines only at its end, and keeps its map.
 */

const MAKERS = /\b(create(?:Element)?(?:VNode|Block)) as _(\1)\b/g;

/** `helper` is the id of the module that exports `noteTag`. */
export function withNotedTags(code: string, helper: string): string | undefined {
  const makers = new Set<string>();
  // The new name is as long as the old, so no column moves.
  const renamed = code.replace(/^import \{[^}]*\} from ["']vue["']/gm, (statement) =>
    statement.replace(MAKERS, (_all, name: string) => {
      makers.add(name);
      return `${name} as $${name}`;
    }),
  );
  if (!makers.size) return undefined;
  // Functions are hoisted, and a module's static tags are made as it loads.
  const wrappers = [...makers].map(
    (name) => `function _${name}(...args) { const vnode = $${name}(...args); __carpNoteTag(vnode); return vnode; }`,
  );
  return [renamed, `import { noteTag as __carpNoteTag } from '${helper}';`, ...wrappers].join('\n');
}
