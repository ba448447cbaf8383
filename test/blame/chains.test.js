import { expect, test } from 'vitest';
import { inChromium, projectOf } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';
import chains from './perl-chains.json';

const NAMES = ['Ant', 'Bee', 'Cat', 'Dog', 'Eel'];

/** Each package calls the next on the chain, and the innermost complains. */
const source = (name) => `export function ${name}(rest: string[], how: string) {
  if (rest.length) packages[rest.at(-1)](rest.slice(0, -1), how);
  else Carp[how]('x');
  return '${name}';
}`;

const FILES = {
  ...Object.fromEntries(NAMES.map((name) => [`${name}.ts`, source(name)])),
  'main.ts': `${NAMES.map((name) => `import { ${name} } from './${name}';`).join('\n')}\nwindow.packages = { ${NAMES} };`,
};

async function blamedIndexes(chains, names, how) {
  const indexes = [];
  for (const { stack, library, wrappers, trusts, carpLevel } of chains) {
    const files = (list) => list.map((name) => `${name}.ts`);
    const named = Object.fromEntries(names.map((name) => [name, `${name}.ts`]));
    // Firefox adds the frames that set the timer, which are no part of the chain.
    Carp.configure({
      library: files(library),
      wrappers: [...files(wrappers), 'pptr:'],
      packages: named,
      trusts,
      carpLevel,
    });
    const [{ frames }] = await Carp.capture(() => void setTimeout(packages[stack.at(-1)], 0, stack.slice(0, -1), how));
    indexes.push(frames.findLastIndex((frame) => frame.why));
  }
  return indexes;
}

inChromium(({ open }) => {
  test.each(['carp', 'cluck'])("inside one minified bundle, %s gives Perl's answer on all 300 chains", async (how) => {
    const page = await open(await bundle(projectOf(FILES), { minify: true }), {
      body: '<script src="/out/main.js"></script>',
    });
    const found = [];
    for (let first = 0; first < chains.length; first += 50)
      found.push(...(await page.run(blamedIndexes, chains.slice(first, first + 50), NAMES, how)));
    expect(found).toEqual(chains.map((chain) => chain[how]));
  });
});
