/** Libraries that ship their own tests, run with their sources and their tests rewritten. */
import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { TESTS } from '../support/site.js';
import { projectOf } from '../support/suite.js';

/** Each has its folder, the tests to run there, and how many must pass for the comparison to mean something. */
const LIBRARIES = {
  zod: ['zod/src', 'v4/classic/tests/*.test.ts', 600],
  interceptors: ['@mswjs/interceptors/src', 'utils/*.test.ts', 40],
  msw: ['msw/src', 'core/utils/internal/!(parseMultipart*).test.ts', 40],
  entities: ['parse5/node_modules/entities/src', '{decode,escape}.spec.ts', 20],
};

const HELPERS = JSON.stringify(join(TESTS, 'support/rewritten.js'));

const configOf = (include, isRewritten) => `import { rewritten } from ${HELPERS};
  const rewrite = { name: 'rewrite', enforce: 'post', transform: (code, id) => (id.includes('/lib/') ? rewritten(code, id + '.js') : undefined) };
  export default {
    plugins: [${isRewritten} && rewrite],
    resolve: { alias: { 'zod/v4/core': '/lib/v4/core/index.ts', 'zod/v4': '/lib/v4/index.ts' } },
    test: { include: ['lib/proof.test.js', 'lib/${include}'], globals: true, isolate: false, maxWorkers: 1, testTimeout: 60_000, setupFiles: ['setup.js'] },
  };`;

async function outcomes(folder, include, isRewritten) {
  const root = projectOf({
    'vitest.config.js': configOf(include, isRewritten),
    'tsconfig.json': '{}',
    'lib/proof.test.js': `import { runInNewContext } from 'node:vm';
      test('is rewritten', () => expect(runInNewContext('Function.prototype.toString').call(() => 1).includes('_carp')).toBe(${isRewritten}));`,
    'setup.js': isRewritten ? `import { startRuntime } from ${HELPERS};\nstartRuntime();` : '',
  });
  cpSync(join(TESTS, 'node_modules', folder), join(root, 'lib'), { recursive: true });
  const args = ['run', '--reporter=json', '--outputFile=result.json'];
  // Some tests need tools that are not installed, and fail either way.
  await promisify(execFile)(join(TESTS, 'node_modules/.bin/vitest'), args, { cwd: root }).catch(() => undefined);
  const { testResults } = JSON.parse(readFileSync(join(root, 'result.json'), 'utf8'));
  const lineOf = (file) => (result) => `${result.status} ${file.name.slice(root.length)} ${result.fullName}`;
  return testResults.flatMap((file) => file.assertionResults.map(lineOf(file))).sort();
}

test.runIf(process.env.CARP_RECIPES).each(Object.entries(LIBRARIES))(
  "%s's tests end the same",
  { timeout: 600_000 },
  async (_name, [folder, include, least]) => {
    const expected = await outcomes(folder, include, false);
    expect(expected.filter((line) => line.startsWith('passed')).length).toBeGreaterThan(least);
    expect(expected).toContain('passed /lib/proof.test.js is rewritten');
    expect(await outcomes(folder, include, true)).toEqual(expected);
  },
);
