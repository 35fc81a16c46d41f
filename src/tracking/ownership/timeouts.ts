import { RegExp, sourceOf } from '../../built-ins.js';
import { readText } from '../../routing/thrown-value.js';
import { unwrap } from './foreign-wrappers.js';
import { entryTextOf, ownTextsOf, runningTextOf } from './own-code.js';
import { isScript, type Owner } from './owner.js';
import type { Callable, Scope } from './scope.js';

/*
 * A timeout is work that ends, but a ticker can be built from one that sets itself again.
 */

/** A timer that fires a little early is set again for this many milliseconds. */
const SLACK = 2;

const IDENTIFIER = /^[\w#]+$/;

/** `this.search = debounce(() => …` and `listen('input', debounce(this.search, …`, under any name. */
const WRAPS_A_CALLBACK =
  /[=,]\s*[\w$.]+\(\s*(async\b|function\b|\([^()]*\)\s*=>|[\w$]+\s*=>|this\.[\w$#]+\s*[,.])/;

const eventCountOf = (owner: Owner): number | undefined => (owner.original ?? owner).eventCount;

/** Call when `loan` is given a timeout. One that only waits out the rest of a delay keeps that delay. */
export function noteTimeout(loan: Owner, source: string, delay: unknown): void {
  const last = loan.lastTimeout;
  loan.lastTimeout = {
    source,
    delay: last?.source === source ? last.delay : delay,
    eventCount: eventCountOf(loan),
  };
}

/** True if the timeout that `scope` is setting is a round of a ticker. */
export function isTicker(scope: Scope, owner: Owner, callback: Callable, delay: unknown): boolean {
  const source = sourceOf(callback);
  const last = owner.lastTimeout;
  const isRepeated =
    (scope.role === 'call' && unwrap(scope.callback) === callback) ||
    // jQuery runs each step of a chain from a timeout with the same text, but with no delay.
    (delay !== undefined && (last?.source === source || runningTextOf(scope) === source));
  if (isRepeated) return !isDebouncing(owner, delay);
  // jQuery was loaded in a boundary, and is handing out every widget's `$(ready)`.
  if (owner.isLoan && isScript(owner) && !runningTextOf(scope).includes(source)) return true;
  const name = readText(callback, 'name');
  if (delay === undefined || !IDENTIFIER.test(name) || !source.includes(`${name},`)) return false;
  const again = new RegExp(`\\((this\\.)?${name},\\s*([\\w$.#]+\\))?`).exec(source);
  // `setTimeout(tick, 1000)` within `tick` is a ticker, and a computed delay may be a debounce's.
  return !!again && (!!again[2] || !hasOwnDebounce(scope, name));
}

/** lodash's `debounce` finds that the visitor has typed again, and waits for the rest of its delay. */
function isDebouncing(owner: Owner, delay: unknown): boolean {
  const last = owner.lastTimeout;
  if (typeof delay !== 'number' || typeof last?.delay !== 'number' || delay >= last.delay)
    return false;
  return delay <= SLACK || last.eventCount !== eventCountOf(owner);
}

/** One debounced function may serve the whole page. It is the owner's if the owner made it, or listens with it. */
const hasOwnDebounce = (scope: Scope, name: string): boolean =>
  entryTextOf(scope).includes(`(${name},`) ||
  ownTextsOf(scope).some((text) => WRAPS_A_CALLBACK.test(text));
