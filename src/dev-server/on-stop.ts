/** Ctrl-C and a closed terminal end Node at once, with no `exit` event and no word from the dev server. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `task`, which must be synchronous, as the process ends. Returns a function that cancels this. */
export function onStop(task: () => void): () => void {
  function cancel(): void {
    process.off('exit', task);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }

  /** A listener keeps a signal from ending the process. This one leaves first, so that all goes on as without it. */
  function onSignal(signal: NodeJS.Signals): void {
    cancel();
    task();
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  }

  process.on('exit', task);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return cancel;
}
