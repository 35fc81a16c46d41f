import { soon } from '../dom/jobs.js';
import { isConnected, isNode } from '../dom/nodes.js';
import { offerToCatchAll } from './catch-all.js';
import { deliver } from './deliver.js';
import type { Failure } from './failure.js';
import { isNoise } from './noise.js';
import { report } from './report.js';
import { findTracker } from './tracker.js';
import { findBoundary, pathOf } from './tree.js';

/** Delivers a failure that the browser knows nothing of, and reports it if no boundary takes it. */
export function handOver(failure: Failure): void {
  const outcome = deliver(failure);
  if (outcome) return;
  const catchAll = outcome ?? (!isNoise(failure.error) && offerToCatchAll(failure.error));
  if (!(catchAll && catchAll.stopPropagation)) report(failure.error);
}

/**
 * Hands `error` to the nearest boundary around `node`, which shows its fallback
 * and logs the error. With no boundary, the error goes to `reportError`.
 */
export function showBoundary(node: Node | null | undefined, error: unknown): void {
  const start = isNode(node) ? node : undefined;
  const retry = start && findTracker()?.retryOf(start);
  const send = (): void =>
    handOver({ error, source: 'manual', path: pathOf(start), retry, log: true });
  // A node that is about to be inserted reports where it lands.
  if (start && !isConnected(start) && !findBoundary(start)) soon(send);
  else send();
}
