/** Preloaded into dev servers. Next.js asks the internet for its latest version, and tests stay on this machine. */
const { fetch } = globalThis;

globalThis.fetch = (input, init) => {
  const { protocol, hostname } = new URL(input.url ?? input);
  const isLocal = !protocol.startsWith('http') || ['localhost', '127.0.0.1'].includes(hostname);
  return isLocal ? fetch(input, init) : Promise.reject(new TypeError('The tests are offline'));
};
