import { attempt } from '../../platform/attempt.js';
import { positionOf } from '../../report/capture.js';
import { listen } from '../hooks/hooks.js';
import { config, redact } from '../options/in-force.js';
import type { RecordCapture } from './record.js';
import { ownRequests } from './scripts.js';

/** A blocked request of Carp's own is no fault of the page. */
function isOwnRequest(blocked: string): boolean {
  const { carpout } = config.settings;
  const sink = attempt(() => (carpout ? new URL(String(carpout), document.baseURI).href : ''));
  // Some browsers name only the origin of a blocked URL.
  return [...ownRequests, sink].some((url) => url === blocked || url?.startsWith(`${blocked}/`));
}

export function watchPolicy(realm: typeof globalThis, record: RecordCapture, signal: AbortSignal): void {
  listen(realm, 'securitypolicyviolation', signal, (event: SecurityPolicyViolationEvent) => {
    const { blockedURI, effectiveDirective, sourceFile, lineNumber, columnNumber } = event;
    if (/^(connect|script)-src/.test(effectiveDirective) && isOwnRequest(blockedURI)) return;
    const enforced = event.disposition !== 'report';
    const verb = enforced ? 'blocked' : 'would block';
    record({
      level: enforced ? 'error' : 'warning',
      source: 'csp',
      name: 'SecurityPolicyViolation',
      message: redact(`Content Security Policy ${verb} ${blockedURI || 'inline'} (${effectiveDirective})`),
      stack: '',
      position: positionOf(sourceFile, lineNumber, columnNumber),
    });
  });
}
