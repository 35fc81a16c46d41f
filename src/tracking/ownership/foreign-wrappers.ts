import type { Callable } from './scope.js';
import type { StackFrame } from './stack.js';

/** A library that loaded after us, and hands us a wrapper of its own in place of each callback. */
export interface ForeignWrapper {
  /** Gives the function inside, or `undefined` if `wrapper` is not this library's. */
  unwrap(wrapper: object): Callable | undefined;
  /** Takes the wrapper's frames from the outer end of a callback's stack. */
  dropFrames(frames: StackFrame[]): StackFrame[];
}

export const foreignWrappers: ForeignWrapper[] = [];

/** The function that its author wrote. */
export function unwrap<T extends object>(callback: T): T | Callable {
  for (const wrapper of foreignWrappers) {
    const inner = wrapper.unwrap(callback);
    if (inner) return inner;
  }
  return callback;
}
