import type { ErrorSource, Retry } from '../routing/failure.js';
import { frameOf } from './frames.js';
import { ownerOf, type Owner } from './owner.js';
import { apply, type Callable } from './patch.js';
import { claimResult } from './promise-owners.js';
import { hasEnded, isParsing, runningScript } from './running-script.js';
import { isInZoneMicrotask } from './zone.js';

/** Whom an error would be blamed on. With no owner, the code is known to be the page's. */
export interface Suspect {
  owner?: Owner;
  source: ErrorSource;
  /** The event that a listener was called with. It tells where the listener stood. */
  event?: Event;
  /** Overrides the owner's. */
  retry?: Retry | Retry[];
  /** For an element that is not in the page yet: calls back when it should be. */
  whenPlaced?: (callback: () => void) => void;
}

/**
 * A stretch of running code. Scopes nest, and the innermost one has the current owner.
 * `run` makes one for a callback that we wrapped, and `enter` for code whose start alone we see.
 */
export interface Scope extends Suspect {
  /** The work that this code starts has no owner, because a framework may render from here. */
  sealed?: boolean;
  /** Whom to blame for an error that the browser reports while this scope is the innermost. */
  blame?: (this: Scope) => Suspect | undefined;
  /** Ends a scope made by `enter`. */
  isOver?: () => boolean;
  /** The browser calls this code from an empty stack. */
  isTask?: boolean;
  outer?: Scope;
  script?: Element | null;
  /** Set on the scope that stands from a callback's throw until the browser reports it. */
  isThrow?: boolean;
}

// Taken now, since test runners swap or remove this global while our patches still run.
const { setTimeout: later } = globalThis;

let current: Scope | undefined;
let isSweepDue = false;

export function blameSelf(this: Scope): Suspect {
  return this;
}

/** The innermost scope that is not over. Cheaper than `currentScope`, but it may miss a script. */
export function lastScope(): Scope | undefined {
  while (current?.isOver?.()) current = current.outer;
  return current;
}

export function currentScope(): Scope | undefined {
  lastScope();
  const script = runningScript();
  // Only an inline script can start in the middle of other code.
  if (script && script !== current?.script && !(current && script.src)) {
    push(scriptScope(script));
  }
  return current;
}

/** The scope outlasts its owner, since WebKit reports a script's error after the microtasks. */
function scriptScope(script: Element): Scope {
  const owner = ownerOf(script);
  return {
    get owner() {
      return hasEnded(script) ? undefined : owner;
    },
    source: 'script',
    blame: () => ({ owner, source: 'script', retry: 'fatal' }),
    isOver: () => runningScript() !== script,
  };
}

/** The owner that work started now inherits. */
export function currentOwner(): Owner | undefined {
  const scope = currentScope();
  return !scope || scope.sealed || isInZoneMicrotask() ? undefined : scope.owner;
}

/** Opens a scope that lasts until its `isOver` says so, or until the `run` around it returns. */
export function enter(scope: Scope): void {
  currentScope();
  push(scope);
}

function push(scope: Scope): void {
  // No function of ours is on the stack here, but `then` asks whether the owner has a frame.
  if (scope.owner) frameOf(scope.owner);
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

/** Calls `callback` in `scope`, and notes the promise that it returns or the fact that it threw. */
export function run(
  scope: Scope,
  callback: Callable,
  self: unknown,
  args: ArrayLike<unknown>,
): unknown {
  const outer = (scope.outer = current);
  // Reading `currentScript` is the slowest step here. It stays the same throughout a dispatch,
  // and after the parsing no inline script is running when a timer or a `then` starts.
  if (scope.event && scope.event === outer?.event) scope.script = outer.script;
  else scope.script = scope.isTask && !isParsing ? null : runningScript();
  current = scope;
  let returned: [unknown] | undefined;
  // A catch and rethrow would move the reported file and line here, or mute the error altogether.
  try {
    returned = frameOf(scope.sealed ? undefined : scope.owner)(callback, self, args);
  } finally {
    const inner = current;
    current = outer;
    // What a `then` or an update throws goes to a promise, not to the window.
    if (!returned && scope.source !== 'promise' && scope.source !== 'render') {
      noteThrow(inner?.isThrow ? inner : scope);
    }
  }
  if (returned[0]) claimResult(returned[0], scope.owner);
  return returned[0];
}

/** Like `run`, for a function of the browser's that calls the page's code: no frame, and no notes. */
export function within(
  scope: Scope,
  native: Callable,
  self: unknown,
  args: ArrayLike<unknown>,
): unknown {
  const outer = (scope.outer = current);
  scope.script = runningScript();
  current = scope;
  try {
    return apply(native, self, args);
  } finally {
    current = outer;
  }
}

/** As a scope, the note survives the microtasks that WebKit runs before it reports the error. */
function noteThrow(thrower: Scope): void {
  const suspect = thrower.blame ? thrower.blame() : thrower;
  let isReported = false;
  enter({
    source: thrower.source,
    isThrow: true,
    isOver: () => isReported,
    blame() {
      isReported = true;
      return suspect;
    },
  });
}

/** Wraps `callback` so that it runs, whenever it is called, as `owner`. */
export function bind<T>(callback: T, owner: Owner | undefined, source: ErrorSource): T | Callable {
  if (typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    return run({ owner, source, isTask: true }, callback as Callable, this, args);
  };
}
