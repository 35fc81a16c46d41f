import { Node, Set } from '../built-ins.js';
import type { Boundary } from './boundary.js';
import { offer, type Outcome } from './deliver.js';
import { invoke } from './dom.js';
import { readText } from './thrown-value.js';
import { pathOf } from './tree.js';

const HIDDEN_BY_BROWSER = /^Script error\.?$/;

const candidates = new Set<Boundary>();

/** Call whenever a boundary's `catchAll` or its connection changes. */
export function updateCatchAll(boundary: Boundary): void {
  if (boundary.catchAll && boundary.isConnected) candidates.add(boundary);
  else candidates.delete(boundary);
}

/** Offers an error that no boundary owns, and that is no noise, to the first `catch-all` in the document. */
export function offerToCatchAll(error: unknown): Outcome {
  const first = [...candidates].sort(byPosition)[0];
  if (!first || HIDDEN_BY_BROWSER.test(readText(error, 'message'))) return undefined;
  return offer(first, { error, source: 'unowned', path: [] }) && first;
}

/** Nodes of different shadow trees have no order, so this compares where their paths part. */
function byPosition(a: Node, b: Node): number {
  const [left, right] = [pathOf(a), pathOf(b)];
  for (;;) {
    const [x, y] = [left.pop(), right.pop()];
    if (!x || !y) return x ? 1 : -1;
    if (x !== y)
      return invoke(x, 'compareDocumentPosition', y) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  }
}
