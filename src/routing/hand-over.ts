import { offerToCatchAll } from './catch-all.js';
import { deliver } from './deliver.js';
import type { Failure, Retry } from './failure.js';
import { report } from './report.js';
import { findBoundary, pathOf } from './tree.js';

type RetryLookup = (node: Node) => Retry | undefined;

/** Tells how to retry the code of `node` that is running now. Only tracking can know. */
export let retryOf: RetryLookup | undefined;

export function setRetryLookup(lookup: RetryLookup): void {
  retryOf = lookup;
}

/** Delivers a failure that the browser knows nothing of, and reports it if no boundary takes it. */
export function handOver(failure: Failure): void {
  const outcome = deliver(failure);
  if (outcome) return;
  const catchAll = outcome ?? offerToCatchAll(failure.error);
  if (!(catchAll && catchAll.stopPropagation)) report(failure.error);
}

/**
 * Hands `error` to the nearest boundary around `node`, which shows its fallback
 * and logs the error. With no boundary, the error goes to `reportError`.
 */
export function showBoundary(node: Node | null | undefined, error: unknown): void {
  const start = node?.nodeType ? node : undefined;
  const retry = start && retryOf?.(start);
  const send = (): void =>
    handOver({ error, source: 'manual', path: pathOf(start), retry, log: true });
  // A node that is about to be inserted reports where it lands.
  if (start && !start.isConnected && !findBoundary(start)) queueMicrotask(send);
  else send();
}
