import { readStack } from '../ownership/frames.js';
import { errorOwners } from '../ownership/owner.js';
import type { Evidence } from '../uncaught.js';

/**
 * RxJS catches what a subscriber throws, and throws it again from a timeout. If that
 * subscriber was wrapped in `ownedBy`, the Error's stack still says so.
 */
export const byStatedOwner: Evidence = ({ error, promise }) => {
  const { owner } = readStack(error);
  if (!owner?.stated?.hasThrown || errorOwners.has(error as object)) return undefined;
  return { owner, source: promise ? 'promise' : 'callback' };
};
