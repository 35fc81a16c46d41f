import { ownerOfPromise } from '../ownership/promise-owners.js';
import type { Evidence } from '../uncaught.js';

/** A promise that a child's `then` or `fetch` made, or that its callback returned, is the child's. */
export const byRejectedPromise: Evidence = ({ promise }) => {
  const owner = promise && ownerOfPromise(promise);
  return owner ? { owner, source: 'promise' } : undefined;
};
