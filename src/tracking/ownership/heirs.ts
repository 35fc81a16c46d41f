import { sourceOf } from '../../built-ins.js';
import { callsStoredFunctions, servesAllInstances } from './hubs.js';
import { doubt, lend } from './loans.js';
import { linkTextOf } from './navigation.js';
import { entryTextOf, isNamedIn, isWrittenIn, ownTextsOf, runningTextOf } from './own-code.js';
import { isNobody, isScript, type Owner } from './owner.js';
import { isParsing } from './running-script.js';
import { schedulers } from './schedulers.js';
import {
  currentScope,
  lastScope,
  pastThrows,
  type Callable,
  type Heir,
  type Scope,
} from './scope.js';

/*
 * How an owner passes from the running code, the giver, to a callback, the heir: in
 * full to its own code, as a loan to other work that ends, and in doubt to other machinery.
 */

/** The running scope, if it has an owner to pass on. */
export function givingScope(): (Scope & { owner: Owner }) | undefined {
  const scope = pastThrows(currentScope());
  if (!scope?.owner || (scope.role === 'call' && scope.sealed)) return undefined;
  return schedulers.some((isRunning) => isRunning()) ? undefined : (scope as never);
}

/** A quick test for hot paths. It misses a script that was added later, until that sets a timer. */
export function mayBeInBoundary(): boolean {
  const scope = pastThrows(lastScope());
  return isParsing || scope?.role === 'span' || !!scope?.owner?.frame || !!scope?.isNavigation;
}

/** Such code may be calling the code of others, who must not inherit its owner. */
export const mayRunOthers = (scope: Scope): boolean =>
  !!scope.isNavigation || scope.owner?.doubted !== undefined;

/** What a scope had to pass on at the moment when it handed over a callback. */
export interface Giver extends Heir {
  owner: Owner;
  /** Set if only callbacks within this text may inherit. */
  onlyWithin?: string;
}

function trustedTextOf(scope: Scope): string | undefined {
  if (scope.owner?.doubted !== undefined) return runningTextOf(scope);
  return scope.isNavigation ? linkTextOf(scope) : undefined;
}

export const giverOf = (scope: Scope & { owner: Owner }): Giver => ({
  owner: scope.owner,
  entryText: entryTextOf(scope),
  onlyWithin: trustedTextOf(scope),
});

export function currentGiver(): Giver | undefined {
  const scope = givingScope();
  return scope && giverOf(scope);
}

/** The heir for `callback`, which `key` names in code. Machinery goes on, and other work ends. */
export function heirOf(
  giver: Giver,
  callback: Callable,
  key: string,
  isMachinery: boolean,
): Heir | undefined {
  const { owner, entryText, onlyWithin } = giver;
  const source = sourceOf(callback);
  if (isNobody(owner)) return { owner, entryText };
  if (onlyWithin !== undefined && !(source && onlyWithin.includes(source))) return undefined;
  if (owner.doubted !== undefined) return { owner: doubt(owner, source), entryText };

  const texts = ownTextsOf(giver);
  const isWritten = texts.some((text) => isWrittenIn(text, source, key));
  const isOwn = isWritten || texts.some((text) => isNamedIn(text, callback, key));
  if (isOwn && !(isMachinery && isHub(source, texts, owner))) {
    return { owner, entryText: isWritten ? entryText : entryText + source };
  }
  const isDoubted = isMachinery || callsStoredFunctions(source);
  return { owner: isDoubted ? doubt(owner, source) : lend(owner), entryText };
}

/** The owner's own code may serve others too. A script has no `this`, so all of its text counts. */
const isHub = (source: string, texts: string[], owner: Owner): boolean =>
  (isScript(owner) ? [source, ...texts] : [source]).some(callsStoredFunctions) ||
  texts.some((text) => text.includes(source) && servesAllInstances(source, text));
