import { isConnected, isElement, tagOf } from '../../routing/dom.js';
import { findBoundary } from '../../routing/tree.js';
import { elementOf, NOBODY, type Owner } from './owner.js';
import { runningTextOf } from './own-code.js';
import { lastScope, type Scope } from './scope.js';

/*
 * A callback that is not the owner's own code runs under a copy of the owner.
 *
 * A loan is for work that should end, such as a library's timeout or request. It counts as the
 * owner until that work turns out to serve the whole page. Then it is revoked, and loses
 * even the errors that are still on their way to the window.
 *
 * A doubted owner is for machinery. It takes an error only on the proof in `proof.ts`.
 */

const copyOf = (owner: Owner): Owner => ({
  original: owner.original ?? owner,
  retry: owner.retry,
  isContent: owner.isContent,
});

export const lend = (owner: Owner): Owner =>
  owner.isLoan ? owner : { ...copyOf(owner), isLoan: true };

/** A library's frame loop comes here for each frame, and keeps the one copy. */
export const doubt = (owner: Owner, source: string): Owner =>
  owner.doubted === source ? owner : { ...copyOf(owner), doubted: source };

/** Ends the loan that `scope` runs under. The running callback may still be proved to have failed. */
export function revoke(scope: Scope): void {
  const loan = scope.owner;
  if (!loan?.isLoan) return;
  scope.owner = doubt(loan, runningTextOf(scope));
  loan.original = NOBODY;
}

/** True for an element of the page that lies outside the boundary of `owner`. */
export const isOutside = (target: unknown, owner: Owner): boolean =>
  isElement(target) &&
  isConnected(target) &&
  findBoundary(target) !== findBoundary(elementOf(owner));

/** The whole page's keys and announcements land on these. */
const PAGE_ELEMENTS = ['html', 'body'];

/** True for an element in some other part of the page than the boundary of `owner`. */
export const isElsewhere = (target: unknown, owner: Owner): boolean =>
  isOutside(target, owner) && !PAGE_ELEMENTS.includes(tagOf(target as Element));

/** A menu's link asked htmx for a page, and htmx is now at work in another part of the document. */
export function noteDispatch(target: unknown): void {
  const scope = lastScope();
  if (scope?.owner?.isLoan && isElsewhere(target, scope.owner)) revoke(scope);
}
