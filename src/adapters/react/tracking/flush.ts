import { readText } from '../../../dom/thrown-value.js';

/*
 * In `onClick() { flushSync(open); load(); }` React renders and commits other components in the middle
 * of a handler. Their refs and `setState` callbacks are not the handler's, but `load` is. React gives
 * no sign when the commit is done, so we ask the stack whether the call of `flushSync` is still on it.
 */

/** A frame ends in a line and a column. WebKit gives none for code from `eval`, and ends it with `@`. */
const FRAME = /^.*(:\d+:\d+\)?|@)$/gm;

/** Firefox keeps no more than this, and drops the outermost. */
const MOST_FRAMES = 128;

const framesOf = (error: Error): string[] => readText(error, 'stack').match(FRAME) ?? [];

function allFrames(): string[] {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit !== 'number') return framesOf(new Error());
  Reflect.set(Error, 'stackTraceLimit', MOST_FRAMES);
  const error = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return framesOf(error);
}

/** One such render and commit. */
export class Flush {
  /** The frame from which React was called. While it is unknown, the flush never counts as over. */
  #caller?: string;
  #isRendering = false;

  /**
   * Call as the render begins. `entry` was made earlier, as `flushSync` began. A frame that is on
   * both stacks, to the column, has been in the same call since, so it lies around all of React's work.
   */
  start(entry: Error | undefined): void {
    const earlier = entry ? framesOf(entry) : [];
    const frames = entry ? allFrames() : [];
    const index = frames.findIndex((frame) => earlier.includes(frame));
    // A frame with no column looks the same after the call. That of `flushSync` itself is next to it.
    this.#caller = frames[frames[index]?.endsWith('@') ? index - 1 : index];
    this.#isRendering = true;
  }

  /** Until this is called, the answer is known without the cost of a stack. */
  endRender(): void {
    this.#isRendering = false;
  }

  isOver(): boolean {
    if (this.#isRendering || !this.#caller) return false;
    const frames = allFrames();
    // A stack that was cut short may have lost the caller, and a miss is better than a wrong blame.
    return frames.length < MOST_FRAMES && !frames.includes(this.#caller);
  }
}
