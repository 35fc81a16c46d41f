import type { Call, Callable, Suspect } from './ownership/scope.js';
import type { Evidence } from './uncaught.js';

/** Corrects the scope in which a library's listener runs on `target`. */
export type ListenerRule = (call: Call, target: EventTarget) => Call;

/**
 * What we know of one library's insides. Each file in `libraries/` exports one of
 * these. A mark that no longer matches must lead to a miss, never to a throw.
 */
export interface Library {
  /** Called once, after the platform has been wrapped. */
  start?(): void;
  /** Called for each listener that is added to any target. */
  noteListener?(target: EventTarget, type: string, listener: object): void;
  /** If `listener` is this library's, gives the rule for it. */
  recognise?(listener: Callable, source: string): ListenerRule | undefined;
  /** True if it adds one listener to `target` for all of its callers. */
  sharesListenerOn?(target: EventTarget): boolean;
  /** Called once for each prototype of each custom element. */
  notePrototype?(prototype: object): void;
  /** True for the name of a method that its base class gives to every element. */
  isOwnMethod?(name: string): boolean;
  /** Gives a better suspect for an error that its listener let through. */
  correct?(suspect: Suspect): Suspect | undefined;
  /** Called when a boundary has taken an error that the window is reporting. */
  noteCaught?(): void;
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
