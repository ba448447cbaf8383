/** The cost of a healthy request to a real app's dev server, with the server's hooks and without. Linux only. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepare, serveApp } from '../recipes/app.js';
import { groupTime } from './process-time.js';

const ROUNDS = 5;

/** Each config has one call that adds Carp. `requests` is the size of a round. */
const CASES = {
  sveltekit: {
    dev: 'vite dev --host 127.0.0.1',
    config: 'vite.config.js',
    call: /, carp\(.*?\)/,
    without: '',
    requests: 400,
  },
  next: {
    dev: 'next dev --hostname 127.0.0.1',
    config: 'next.config.mjs',
    call: /withCarp\(config, .*?\)/,
    without: 'config',
    requests: 30,
  },
};

/** In ms of the dev server's processor time: the least of several rounds, after one to warm up. */
async function requestTime(root, command, requests) {
  const server = await serveApp(root, command);
  try {
    const times = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const before = groupTime(server.pid);
      for (let made = 0; made < requests; made++) await (await fetch(`${server.url}server/healthy`)).text();
      times.push((groupTime(server.pid) - before) / requests);
    }
    return Math.min(...times.slice(1));
  } finally {
    await server.close();
  }
}

for (const [name, { dev, config, call, without, requests }] of Object.entries(CASES)) {
  const root = await prepare(name);
  const source = readFileSync(join(root, config), 'utf8');
  const withCarp = await requestTime(root, dev, requests);
  writeFileSync(join(root, config), source.replace(call, without));
  const bare = await requestTime(root, dev, requests);
  const ratio = (withCarp / bare).toFixed(2);
  console.log(
    `A healthy request, ${name}: ${bare.toFixed(2)} ms without Carp, ${withCarp.toFixed(2)} ms with it, ${ratio} times`,
  );
}
