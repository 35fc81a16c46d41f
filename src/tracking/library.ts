import type { Call, Scope, Suspect } from './trail/scope.js';
import type { Callable, Step } from './trail/step.js';
import type { StackFrame } from './verdict/facts.js';

/** An error or a rejection, as the window reports it. */
export interface Uncaught {
  error: unknown;
  /** Set for a rejection. */
  promise?: object;
  /** Set for an error. */
  filename?: string;
  /** For an error, the scope in which it is reported. */
  scope?: Scope;
}

export interface Finding extends Suspect {
  /** Set if several of the owner's trails may lead to the error. The rules must accept each. */
  steps?: Step[];
  /** Somebody else could have raised it just as well. */
  isContested?: boolean;
}

/** Finds a trail to an error, or gives `undefined` if it knows nothing of it. */
export type Evidence = (uncaught: Uncaught) => Finding | undefined;

/** Corrects the scope in which a library's listener runs on `target`. */
export type ListenerRule = (call: Call, target: EventTarget) => Call;

/**
 * What we know of one library's insides. Each file in `libraries/` exports one of
 * these. A mark that no longer matches must lead to a miss, never to a throw.
 */
export interface Library {
  /** Called once, after the platform has been wrapped. `report` routes an error that the window never hears. */
  start?(report: (uncaught: Uncaught) => void): void;
  /** Called for each listener that is added to any target. */
  noteListener?(target: EventTarget, type: string, listener: object): void;
  /** If `listener` is this library's, gives the rule for it. */
  recognise?(listener: Callable, source: string): ListenerRule | undefined;
  /** True if it adds one listener to a target for all of its callers. */
  sharesListeners?(): boolean;
  /** Called once for each prototype of each custom element. */
  notePrototype?(prototype: object): void;
  /** True for the name of a method that its base class gives to every element. */
  isOwnMethod?(name: string): boolean;
  /** Gives a better suspect for an error that its listener let through. */
  correct?(suspect: Suspect): Suspect | undefined;
  /** Takes its own frames from the outer end of a callback's stack. */
  dropFrames?(frames: StackFrame[]): StackFrame[] | undefined;
  /** Names a suspect for the errors that this library reports in a way of its own. */
  evidence?: Evidence;
}

/** Filled by `start.ts`. */
export const libraries: Library[] = [];

/** The first answer that any library has to `question`. */
export function askLibraries<T>(question: (library: Library) => T): T | undefined {
  for (const library of libraries) {
    const answer = question(library);
    if (answer) return answer;
  }
  return undefined;
}
