import { listen } from '../host/hooks.js';
import type { Capture } from '../report/capture.js';
import type { Recorder } from './recorder.js';

/** `isOwn` says whether Carp itself asked for a URL. A blocked map or log request is no fault of the page. */
export function watchPolicy(
  realm: typeof globalThis,
  recorder: Recorder,
  signal: AbortSignal,
  isOwn: (url: string) => boolean,
): void {
  listen(realm, 'securitypolicyviolation', signal, (event: SecurityPolicyViolationEvent) => {
    const { blockedURI, effectiveDirective, sourceFile, lineNumber, columnNumber } = event;
    if (effectiveDirective === 'connect-src' && isOwn(blockedURI)) return;
    const enforced = event.disposition !== 'report';
    const verb = enforced ? 'blocked' : 'would block';
    const capture: Capture = {
      level: enforced ? 'error' : 'warning',
      source: 'csp',
      name: 'SecurityPolicyViolation',
      message: recorder.scrubber.text(
        `Content Security Policy ${verb} ${blockedURI || 'inline'} (${effectiveDirective})`,
      ),
      stack: '',
    };
    if (sourceFile && lineNumber) capture.position = { url: sourceFile, line: lineNumber, column: columnNumber || 1 };
    recorder.record(capture);
  });
}
