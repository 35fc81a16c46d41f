import { Document, Object, WeakMap } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import { invoke, member } from '../../dom/nodes.js';
import type { ErrorSource, Retry } from '../../routing/failure.js';
import { elementOf, ownerOf, type Owner } from './owner.js';
import { describe, type Callable, type Step } from './step.js';

/*
 * A scope is a stretch of running code, such as one call of a listener. Scopes nest as the calls
 * do, and the innermost one tells whose code is running. This file keeps that stack of scopes.
 */

/** Who may have raised an error, until the rules have judged it. With no owner, it is the page. */
export interface Suspect {
  owner?: Owner;
  /** The end of its trail. For the owner's own callback, `stepOf` makes it on demand. */
  step?: Step;
  source: ErrorSource;
  callback?: Callable;
  /** The event that a listener was called with. It tells where the listener stood. */
  event?: Event;
  /** Overrides the owner's. */
  retry?: Retry | Retry[];
  /** For an element that is not in the page yet: calls back when it should be. */
  whenPlaced?: (callback: () => void) => void;
  /** For an `ownedBy` callback that threw: the code that called it, and then threw as well. */
  caller?: Suspect;
  /** Set if several trails may lead to the error. The rules must accept each. */
  steps?: Step[];
  /** Code of another boundary, or of the page, could have raised the error just as well. */
  isContested?: boolean;
}

export type Scope = Call | Unwrapped | Throw;

interface Nested extends Suspect {
  outer?: Scope;
  /** The `<script>` that was running when this scope began. */
  script?: Element | null;
  /** The browser calls it from an empty stack, as it does a timer. */
  isTask?: boolean;
  /** Noted on the steps that are taken from here. */
  navigation?: Step['navigation'];
  /** The step of the latest `then` in this scope, which the next may use again. */
  lastThen?: Step;
}

/** A callback that we wrapped, such as a listener. We see it start and end. */
export interface Call extends Nested {
  role: 'call';
  callback: Callable;
  /** The callback's `this`. */
  self: unknown;
  /** By default, those that the wrapper was called with. */
  args?: unknown[];
  /** A framework renders the whole app from here, so the work that it starts is nobody's. */
  isScheduler?: boolean;
  /** An error that the browser reports in the middle of it is its own, as with `createElement`. */
  ownsReports?: boolean;
}

/** Code that cannot be wrapped, such as a script. We see it start, and must ask if it has ended. */
export interface Unwrapped extends Nested {
  role: 'unwrapped';
  isOver(): boolean;
  /** The suspect for an error that the browser reports while this is the innermost scope. */
  suspect(): Suspect | undefined;
}

/**
 * A wrapper lets an error pass, so its call has ended by the time the browser reports it. This
 * scope remembers who threw until then. WebKit even runs microtasks between the two.
 */
export interface Throw extends Nested {
  role: 'throw';
  thrower: Suspect | undefined;
  isReported?: boolean;
}

/** The `isOver` of a scope that its maker closes. */
export const never = (): boolean => false;

/** The `suspect` of a scope whose errors do not reach the window from within it. */
export const noSuspect = (): undefined => undefined;

/** The end of the trail of `suspect`. Most listeners start no work and never fail, and need none. */
export function stepOf(suspect: Suspect): Step | undefined {
  const { owner, source, callback, event } = suspect;
  return (suspect.step ??= owner && {
    owner,
    api: source,
    type: event?.type,
    text: '',
    ...(callback && describe(callback)),
  });
}

/*
 * Nothing tells us that a `<script>` has started. So each time that we are
 * asked for the scope, we look whether `document.currentScript` has changed.
 */

// Taken now, since test runners remove this global while our patches still run.
const { document: page } = globalThis;
// Calling the getter skips the document's slow search for an element of that name.
const getScript = page && Object.getOwnPropertyDescriptor(Document.prototype, 'currentScript')?.get;

/** While this is true, the parser may run a script, and that script's microtasks, at any time. */
export let isParsing = !!page && member(page, 'readyState') === 'loading';
if (isParsing) {
  invoke(page, 'addEventListener', 'readystatechange', () => (isParsing = false), { once: true });
}

/** A script stays `currentScript` during the microtasks after it. Ours is the first, and notes its end. */
const hasEnded = new WeakMap<Element, boolean>();

export function runningScript(): HTMLScriptElement | null {
  const script: HTMLScriptElement | null = getScript?.call(page) ?? null;
  if (script && !hasEnded.has(script)) {
    hasEnded.set(script, false);
    soon(() => hasEnded.set(script, true));
  }
  return script;
}

/**
 * The microtasks after a script may be anyone's, so from there on its scope has no owner.
 * The scope itself stays, because WebKit reports the script's error only after them.
 */
function scopeOfScript(script: Element): Unwrapped {
  const owner = ownerOf(script);
  return {
    role: 'unwrapped',
    get owner() {
      return hasEnded.get(script) ? undefined : owner;
    },
    source: 'script',
    suspect: () => ({ owner, source: 'script', retry: 'fatal' }),
    isOver: () => runningScript() !== script,
  };
}

/*
 * The stack of scopes.
 */

let current: Scope | undefined;
let isSweepDue = false;

const isOver = (scope: Scope): boolean =>
  scope.role === 'unwrapped' ? scope.isOver() : scope.role === 'throw' && !!scope.isReported;

/** The innermost scope that is not over. Cheaper than `currentScope`, but it may miss a script. */
export function lastScope(): Scope | undefined {
  while (current && isOver(current)) current = current.outer;
  return current;
}

export function currentScope(): Scope | undefined {
  lastScope();
  const script = runningScript();
  // Only an inline script can start in the middle of other code.
  if (script && script !== current?.script && !(current && script.src)) push(scopeOfScript(script));
  return current;
}

/**
 * A store calls a subscriber that is wrapped in `ownedBy`, catches its error and goes on. No
 * report comes to end that throw's scope, so this looks past it to the code that is really running.
 */
export function pastThrows(scope: Scope | undefined): Scope | undefined {
  while (scope?.role === 'throw' && scope.thrower?.owner?.isStated) scope = scope.outer;
  return scope;
}

/** Opens a scope that lasts until it is over, or until the call around it returns. */
export function enter(scope: Unwrapped | Throw): void {
  currentScope();
  push(scope);
}

function push(scope: Unwrapped | Throw): void {
  if (scope.owner) scope.owner.runs++;
  scope.outer = current;
  scope.script = runningScript();
  current = scope;
  // No scope outlasts its task. One that nobody asks about again would keep its nodes alive.
  if (!isSweepDue) later(sweep);
  isSweepDue = true;
}

function sweep(): void {
  current = undefined;
  isSweepDue = false;
}

let dueJob: (() => void) | undefined;

/**
 * Calls `job` before any other owner's code can run: when a scope opens or closes, or by
 * `runDueJob`. `awaits/` uses this to act just after the engine has started an `await`.
 */
export function beforeNextScope(job: () => void): void {
  dueJob = job;
}

export function runDueJob(): void {
  if (!dueJob) return;
  const job = dueJob;
  dueJob = undefined;
  job();
}

/** Opens a scope that the caller will `close`. */
export function open(scope: Call | Unwrapped): void {
  runDueJob();
  const outer = (scope.outer = current);
  // Reading `currentScript` is the slowest thing here. It stays the same throughout a dispatch,
  // and after the parsing no inline script is running when a timer or a `then` starts.
  if (scope.event && scope.event === outer?.event) scope.script = outer.script;
  else scope.script = scope.isTask && !isParsing ? null : runningScript();
  current = scope;
}

/** Ends `scope` and all that is still open inside it. Gives the innermost of those. */
export function close(scope: Call | Unwrapped): Scope | undefined {
  runDueJob();
  const innermost = current;
  current = scope.outer;
  return innermost;
}

/** The suspect for an error that the browser reports while `scope` is the innermost. */
export function suspectIn(scope: Scope | undefined): Suspect | undefined {
  if (scope?.role === 'unwrapped') return scope.suspect();
  // A call that is still running has not thrown. It has set off code that we did not wrap, such as
  // the `connectedCallback` of a tag that was defined before we loaded, and that has thrown.
  if (scope?.role !== 'throw') return scope?.ownsReports ? scope : undefined;
  scope.isReported = true;
  return scope.thrower;
}

/** An element that hands over or dispatches its own error is retried as if it had thrown. */
export function retryOf(node?: Node): Retry | undefined {
  let scope = currentScope();
  while (node && scope && elementOf(scope.owner) !== node) scope = scope.outer;
  return scope?.owner?.retry;
}
