import { readText } from '../../../dom/thrown-value.js';

const FRAME = /^.*:\d+:\d+\)?$/gm;

/**
 * Above the dispatcher's setter lie `pushDispatcher`, `renderRootSync`, the function that renders
 * and then commits, and its caller. That last frame stays the same until the commit is done.
 */
const FRAMES_TO_CALLER = 4;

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

/**
 * A render and commit in the middle of a child's code, as by `flushSync`. Refs and `setState`
 * callbacks run in the commit, and React gives no sign of its end, so we ask the stack.
 */
export class Flush {
  #caller?: string;
  #isRendering = false;

  /** `origin` must be made in the dispatcher's setter. */
  start(origin: Error): void {
    this.#caller = framesOf(origin)[FRAMES_TO_CALLER];
    this.#isRendering = true;
  }

  /** Until this is called, the answer is known without the cost of a stack. */
  endRender(): void {
    this.#isRendering = false;
  }

  isOver(): boolean {
    if (this.#isRendering) return false;
    const frames = allFrames();
    // A stack that was cut short may have lost the caller, and a miss is better than a wrong blame.
    return frames.length < MOST_FRAMES && !frames.includes(this.#caller!);
  }
}
