/** Prints the figures of the "Redaction" section of README.md. With `--list`, it also prints each miss. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from '../../node_modules/vite/dist/node/index.js';
import { DIAGNOSTICS, fill, SECRETS, UNCHANGED } from '../redact/cases.js';
import { ROOT } from '../support/site.js';

const load = async (path) => (await runnerImport(join(ROOT, path), { configFile: false })).module;
const { createScrubber } = await load('src/redact/scrubber.ts');
const { redactCode } = await load('src/redact/code.ts');
const scrubber = createScrubber(true);

const EXCERPT_LINES = 60;
const MENTION = /token|password/i;

/** `results` pairs each text with whether it came out right. */
function print(measure, results) {
  const misses = results.filter(([, isRight]) => !isRight);
  if (process.argv.includes('--list')) for (const [text] of misses) console.log(`  ${text.trim().slice(0, 170)}`);
  const right = results.length - misses.length;
  console.log(`${measure}: ${right} of ${results.length} (${((100 * right) / results.length).toFixed(1)}%)`);
}

function* sources() {
  const folder = join(ROOT, 'test/node_modules');
  const seen = new Set();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || !/(?<!\.d|\.min)\.[cm]?[jt]sx?$/.test(entry.name)) continue;
    const text = readFileSync(join(entry.parentPath, entry.name), 'utf8');
    if (!MENTION.test(text) || seen.has(text)) continue;
    seen.add(text);
    const lines = text.split('\n');
    if (lines.every((line) => line.length < 1_000)) yield lines;
  }
}

function* sourceLines() {
  for (const lines of sources())
    for (let first = 0; first < lines.length; first += EXCERPT_LINES) {
      const excerpt = lines.slice(first, first + EXCERPT_LINES);
      if (!excerpt.some((line) => MENTION.test(line))) continue;
      const shown = redactCode(excerpt.join('\n'), scrubber).split('\n');
      for (const [index, line] of excerpt.entries()) if (MENTION.test(line)) yield [line, line === shown[index]];
    }
}

function isGone(template) {
  const { text, secrets } = fill(template, 7);
  return secrets.every((secret) => !scrubber.text(text).includes(secret));
}

print(
  'Secrets gone',
  SECRETS.map((template) => [template, isGone(template)]),
);
print(
  'Diagnostics that stay readable',
  [...UNCHANGED, ...DIAGNOSTICS].map((text) => [text, scrubber.text(text) === text]),
);
print('Lines of published source that stay unchanged', [...sourceLines()]);
