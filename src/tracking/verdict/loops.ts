import type { ErrorFacts, Facts, StackFrame, StepFacts } from './facts.js';
import { ownStepsOf } from './own-code.js';
import * as patterns from './patterns.js';

/*
 * A library runs one loop for all its users, and whoever came first has started it. A second
 * user joins without calling the browser, so nothing sees it come. A loop that the owner did
 * not write is therefore no evidence of whose callback fails in it.
 *
 * A helper is any function outside the owner's own code, a library's included.
 */

/** The first step that repeats, rather than ends. */
export const findLoop = ({ trail }: Facts): StepFacts | undefined =>
  trail.find((step) => isLoopStep(step, trail));

function isLoopStep(step: StepFacts, trail: StepFacts[]): boolean {
  const { api, text, name, delay } = step;
  // The trail has this step twice, so its callback has asked for itself again.
  const isAgain = trail.find((each) => each.api === api && each.text === text) !== step;
  if (api === 'await') return isAgain;
  if (api !== 'setTimeout') return !!step.repeats;
  // jQuery runs each link of a promise chain from a timeout with the same text, but with no delay.
  return (isAgain && delay !== undefined) || patterns.setsItself(text, name);
}

/**
 * `connectedCallback() { timer ??= setInterval(tickAll) }` is the first clock's own code, but
 * serves them all. We know it by two things: the other clocks set no such loop, and it never says `this`.
 */
export function findClassLoop(facts: Facts): StepFacts | undefined {
  const { trail } = facts;
  if (!['lifecycle', 'render'].includes(trail[0]!.api)) return undefined;
  const own = ownStepsOf(facts);
  return own.find(
    (step) =>
      step.api !== 'await' &&
      isLoopStep(step, trail) &&
      !patterns.usesThis(step.text) &&
      facts.isAloneIn(step),
  );
}

/** The first step whose callback may serve others than the owner. */
export function findHelperLoop(facts: Facts): StepFacts | undefined {
  const { trail, ownCode, isScript } = facts;
  const own = ownStepsOf(facts);
  return trail.slice(1).find((step, index) => {
    const before = trail[index]!;
    if (own.includes(step)) {
      // An inline script may be a whole library, with a ticker for the widgets around it.
      return isScript && isLoopStep(step, trail) && ownCode.some(patterns.callsStoredFunctions);
    }
    if (step.api === 'await') {
      // An `await` shows no text, so a helper's loop shows only in how it goes on.
      if (!own.includes(before) && isNextJob(step, before, facts)) return true;
      return (
        isLoopStep(step, trail) || (step === trail.at(-1) && callsStoredAfterPause(step, facts))
      );
    }
    // jQuery, loaded in a boundary, hands out every widget's `$(ready)` from its own listener.
    const isHandedOut =
      isScript && step.api === 'setTimeout' && !own.includes(before) && !isWithin(step, before);
    // htmx swaps what a button asked for into another part of the page. A batch has a list of jobs.
    const servesOthers = step.reachesOut || patterns.callsStoredFunctions(step.text);
    return isLoopStep(step, trail) || servesOthers || isHandedOut;
  });
}

/**
 * `for (;;) { await sleep(); subscribers.forEach((each) => each()); }` may fail in its first round,
 * when the trail shows no loop yet. What shows is in the Error's stack: a helper that had waited
 * only for a pause was calling an anonymous function, which is most likely a subscriber.
 */
function callsStoredAfterPause({ isPause }: StepFacts, { error, dropsTailCalls }: Facts): boolean {
  const [helper, callee] = [error.frames.at(-1), error.frames.at(-2)];
  if (!callee || error.wasAwaited || !(isPause || error.isAfterTimer)) return false;
  // WebKit drops the frame of `() => this.paint()`, so there any callee may be a subscriber.
  // An anonymous helper may be a part of the widget, unless its callee is in another file.
  return helper!.name
    ? !callee.name || !!dropsTailCalls
    : callee.url !== helper!.url && !callee.name;
}

/**
 * A queue runs `job().then(next)` or `while (jobs.length) await jobs.shift()()`. The second card's job
 * then starts on the first card's trail. We know it as an anonymous async function that a helper
 * has called from a `then`, or whose error has come through a helper's second `await`.
 */
function isNextJob(step: StepFacts, before: StepFacts, { error, trail }: Facts): boolean {
  const { frames = [] } = step;
  if (before.api === 'then') return frames.length > 1 && !frames[0]!.name;
  // WebKit gives no location for a later `await`, so it may be the same one again.
  const mayBeAgain = before.api === 'await' && !frames.length && step === trail.at(-1);
  return mayBeAgain && !!error.wasAwaited && error.frames.at(-1)?.name === '';
}

/**
 * A ticker only calls others. So if a helper's callback raised the error itself, or
 * in work that is written within it, that is the error of whoever asked for the loop.
 */
export function helperRaisedIt(facts: Facts): boolean {
  const { trail, error, isScript } = facts;
  const loop = findHelperLoop(facts);
  if (!loop) return false;
  const later = trail.slice(trail.indexOf(loop) + 1);
  if (loop.api === 'await') return awaitLoopRaisedIt([loop, ...later], error);

  // Work that a subscriber started from the loop is written elsewhere, and may be anyone's.
  const belongsToLoop = (step: StepFacts): boolean =>
    step.api === 'await' ? isCallbackOrCallee(step.frames, loop) : isWithin(step, loop);
  if (!later.every(belongsToLoop)) return false;
  if (later.at(-1)?.api === 'fetch') return !patterns.callsStoredFunctions(loop.text);
  // The browser hides only the errors of another origin's scripts, so no subscriber of the page's threw
  // this. If the owner is a script, it is most likely that script.
  if (error.isHidden) return !!isScript;
  // A string has no stack, but the callback's text may show that it throws that very string.
  if (error.text) return patterns.throwsText(loop.text, error.text);

  const frames = error.isWrapped ? framesAbove(loop, error.frames) : error.frames;
  // If the stack has one frame, is that the loop's callback? Above our wrapper it is, unless the callback
  // ends in `return subscriber()`, whose frame WebKit drops. With no wrapper below, an async function
  // has resumed. That is the callback if it awaits, and the error did not come up from one that it awaited.
  const isCallback = error.isWrapped
    ? !(facts.dropsTailCalls && patterns.mayEndInCall(loop.text))
    : !error.wasAwaited && patterns.mentions(loop.text, 'await');
  return (frames.length === 1 && isCallback) || isCallee(frames, loop);
}

/**
 * `async function poll() { for (;;) show(await getJson()); }` raised the error if the stack holds `poll`
 * alone, or if it came up from a named function such as `getJson`. An anonymous one is somebody's job.
 */
function awaitLoopRaisedIt(steps: StepFacts[], { frames, wasAwaited }: ErrorFacts): boolean {
  const isInLoop = steps.every(({ api }) => api === 'await');
  if (!isInLoop || (steps.at(-1)!.frames?.length ?? 0) > 1) return false;
  return wasAwaited ? frames.at(-1)?.name !== '' : frames.length <= 1;
}

/** True if the callback of a step is written inside that of `outer`. */
const isWithin = ({ text }: StepFacts, outer: StepFacts): boolean =>
  !!text && outer.text.includes(text);

/** Leaves out the frame that a monitor adds below the loop's callback. */
const framesAbove = ({ isMonitored }: StepFacts, frames: StackFrame[]): StackFrame[] =>
  isMonitored ? frames.slice(0, -1) : frames;

/** True if the stack of an `await` shows the loop's callback, or a function that it calls by name. */
function isCallbackOrCallee(frames: StackFrame[] | undefined, loop: StepFacts): boolean {
  const above = frames && framesAbove(loop, frames);
  return !!above && (above.length <= 1 || isCallee(above, loop));
}

/** True for `card.paint()` in a callback that has no list of cards. */
const isCallee = (frames: StackFrame[], { text }: StepFacts): boolean =>
  frames.length <= 2 && patterns.calls(text, frames[0]?.name) && !patterns.mayWalkList(text);
