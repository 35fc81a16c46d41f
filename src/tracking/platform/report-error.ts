import { blaming } from '../wrapping/calls.js';
import { isContinuation } from '../awaits/index.js';
import { currentScope, pastThrows, stepOf } from '../trail/scope.js';
import { apply, patch } from '../wrapping/patch.js';

/** Unwrapped, a listener's `reportError` would look like an error of other code that it set off. */
export function wrapReportError(): void {
  patch(globalThis, 'reportError', (reportError, self, args) => {
    const scope = pastThrows(currentScope());
    // A script that reports an error goes on running, so its span's fatal blame would be wrong.
    if (!scope || (scope.role !== 'call' && scope.source !== 'script' && !isContinuation(scope)))
      return apply(reportError, self, args);
    const { owner, source, event } = scope;
    return blaming({ owner, source, event, step: stepOf(scope) }, reportError, self, args);
  });
}
