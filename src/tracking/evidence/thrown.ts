import { setRetryLookup } from '../../routing/hand-over.js';
import { correctForSolid } from '../frameworks.js';
import { elementOf } from '../owner.js';
import { apply, patch } from '../patch.js';
import { blameSelf, currentScope, within } from '../scope.js';
import type { Evidence } from '../uncaught.js';

/** An error that is thrown in a scope, or given to `reportError` there, is that scope's. */
export function trackThrows(): Evidence {
  // Without this, the call would look like an error of unwrapped code that the caller set off.
  patch(globalThis, 'reportError', (reportError, self, args) => {
    const scope = currentScope();
    if (!scope || (scope.blame && scope.source !== 'script')) return apply(reportError, self, args);
    const source = scope.source;
    return within(
      { owner: scope.owner, source, event: scope.event, blame: blameSelf },
      reportError,
      self,
      args,
    );
  });

  // An element that hands over or dispatches its own error is retried as if it had thrown.
  setRetryLookup((node) => {
    let scope = currentScope();
    while (scope && elementOf(scope.owner) !== node) scope = scope.outer;
    return scope?.owner?.retry;
  });

  return ({ scope }) => correctForSolid(scope?.blame?.());
}
