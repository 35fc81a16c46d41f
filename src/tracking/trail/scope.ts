import { later } from '../../dom/jobs.js';
import type { ErrorSource, Retry } from '../../routing/failure.js';
import { elementOf, ownerOf, type Owner } from './owner.js';
import { hasEnded, isParsing, runningScript } from './running-script.js';
import { describe, type Callable, type Step } from './step.js';

/** Whom an error would be blamed on. With no owner, the code is the page's. */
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
  /** The throw of an `ownedBy` callback may have been caught. Then the error is this one's. */
  caller?: Suspect;
}

/** A stretch of running code. Scopes nest, and the innermost one tells whose code is running. */
export type Scope = Call | Span | Throw;

interface Nested extends Suspect {
  outer?: Scope;
  /** The `<script>` that was running when this scope began. */
  script?: Element | null;
  /** The browser calls it from an empty stack, as it does a timer. */
  isTask?: boolean;
  /** Noted on the steps that are taken from here. */
  navigation?: Step['navigation'];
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
export interface Span extends Nested {
  role: 'span';
  isOver(): boolean;
  /** Whom to blame for an error that the browser reports while this is the innermost scope. */
  blame(): Suspect | undefined;
}

/** Stands from a callback's throw until its report. WebKit runs microtasks in between. */
export interface Throw extends Nested {
  role: 'throw';
  thrower: Suspect | undefined;
  isReported?: boolean;
}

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

let current: Scope | undefined;
let isSweepDue = false;

const isOver = (scope: Scope): boolean =>
  scope.role === 'span' ? scope.isOver() : scope.role === 'throw' && !!scope.isReported;

/** The innermost scope that is not over. Cheaper than `currentScope`, but it may miss a script. */
export function lastScope(): Scope | undefined {
  while (current && isOver(current)) current = current.outer;
  return current;
}

export function currentScope(): Scope | undefined {
  lastScope();
  const script = runningScript();
  // Only an inline script can start in the middle of other code.
  if (script && script !== current?.script && !(current && script.src)) push(spanOf(script));
  return current;
}

/** Code goes on after it has caught the throw of an `ownedBy` callback, so this looks past that. */
export function pastThrows(scope: Scope | undefined): Scope | undefined {
  while (scope?.role === 'throw' && scope.thrower?.owner?.isStated) scope = scope.outer;
  return scope;
}

/** The span outlasts its owner, since WebKit reports a script's error after the microtasks. */
function spanOf(script: Element): Span {
  const owner = ownerOf(script);
  return {
    role: 'span',
    get owner() {
      return hasEnded(script) ? undefined : owner;
    },
    source: 'script',
    blame: () => ({ owner, source: 'script', retry: 'fatal' }),
    isOver: () => runningScript() !== script,
  };
}

/** Opens a scope that lasts until it is over, or until the call around it returns. */
export function enter(scope: Span | Throw): void {
  currentScope();
  push(scope);
}

function push(scope: Span | Throw): void {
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

/** Calls `job` before any other owner's code can run: when a scope opens or closes, or by `runDueJob`. */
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
export function open(scope: Call | Span): void {
  runDueJob();
  const outer = (scope.outer = current);
  // Reading `currentScript` is the slowest step here. It stays the same throughout a dispatch,
  // and after the parsing no inline script is running when a timer or a `then` starts.
  if (scope.event && scope.event === outer?.event) scope.script = outer.script;
  else scope.script = scope.isTask && !isParsing ? null : runningScript();
  current = scope;
}

/** Ends `scope` and all that is still open inside it. Gives the innermost of those. */
export function close(scope: Call | Span): Scope | undefined {
  runDueJob();
  const innermost = current;
  current = scope.outer;
  return innermost;
}

/** Whom to blame for an error that the browser reports while `scope` is the innermost. */
export function blameOf(scope: Scope | undefined): Suspect | undefined {
  if (scope?.role === 'span') return scope.blame();
  // In the middle of a call, the error is that of unwrapped code which the call set off.
  if (scope?.role !== 'throw') return scope?.ownsReports ? scope : undefined;
  scope.isReported = true;
  return scope.thrower;
}

/** An element that hands over or dispatches its own error is retried as if it had thrown. */
export function retryOf(node: Node): Retry | undefined {
  let scope = currentScope();
  while (scope && elementOf(scope.owner) !== node) scope = scope.outer;
  return scope?.owner?.retry;
}
