import { Set } from '../dom/built-ins.js';
import { isHiddenByBrowser } from '../dom/thrown-value.js';
import type { Boundary } from './boundary.js';
import { offer, type Outcome } from './deliver.js';
import { elementsIn } from './tree.js';

const candidates = new Set<Boundary>();

/** Call whenever a boundary's `catchAll` or its connection changes. */
export function updateCatchAll(boundary: Boundary): void {
  if (boundary.catchAll && boundary.isConnected) candidates.add(boundary);
  else candidates.delete(boundary);
}

/** Offers an error that no boundary owns, and that is no noise, to the first `catch-all` in the document. */
export function offerToCatchAll(error: unknown): Outcome {
  const first = findFirst();
  if (!first || isHiddenByBrowser(error)) return undefined;
  return offer(first, { error, source: 'unowned', path: [] }) && first;
}

/** Nodes of different shadow trees have no order, so a page with several has to be walked. */
function findFirst(): Boundary | undefined {
  const [first, second] = candidates;
  const page = second ? elementsIn(second.ownerDocument) : [];
  return (page as Boundary[]).find((element) => candidates.has(element)) ?? first;
}
