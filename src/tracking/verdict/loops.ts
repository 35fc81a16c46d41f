import type { ErrorFacts, Facts, StackFrame, StepFacts } from './facts.js';
import { ownStepsOf } from './own-code.js';
import * as patterns from './patterns.js';

/*
 * A library runs one loop for all its users, and whoever came first has started it. A second
 * user joins without calling the browser, so nothing sees it come. A loop that the owner did
 * not write is therefore no evidence of whose callback fails in it.
 */

/** The first step that repeats, rather than ends. */
export const findLoop = ({ trail }: Facts): StepFacts | undefined =>
  trail.find((step) => isLoopStep(step, trail));

function isLoopStep(step: StepFacts, trail: StepFacts[]): boolean {
  const { api, text, name, delay } = step;
  const isAgain = trail.find((each) => each.api === api && each.text === text) !== step;
  if (api === 'await') return isAgain;
  if (api !== 'setTimeout') return !!step.repeats;
  // jQuery runs each link of a promise chain from a timeout with the same text, but with no delay.
  return (isAgain && delay !== undefined) || patterns.setsItself(text, name);
}

/** A loop that one of several elements started as it connected, and that never speaks of `this`. */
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
 * A helper that awaits only a pause, as in `await sleep()`, and then calls an anonymous function, is
 * most likely calling a subscriber. Nothing else shows a loop over `await` in its first round.
 */
function callsStoredAfterPause({ isPause }: StepFacts, { error, dropsTailCalls }: Facts): boolean {
  const [helper, callee] = [error.frames.at(-1), error.frames.at(-2)];
  if (!callee || error.wasAwaited || !(isPause || error.isAfterTimer)) return false;
  // WebKit drops the frame of `() => this.paint()`, so there any callee may be a subscriber.
  return helper!.name
    ? !callee.name || !!dropsTailCalls
    : callee.url !== helper!.url && !callee.name;
}

/** A queue has finished one user's job, and starts or awaits the next, which has no name. */
function isNextJob(step: StepFacts, before: StepFacts, { error, trail }: Facts): boolean {
  const { frames = [] } = step;
  if (before.api === 'then') return frames.length > 1 && !frames[0]!.name;
  // WebKit gives no place for a later `await`, so it may be the same one again.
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

  const belongsToLoop = (step: StepFacts): boolean =>
    step.api === 'await' ? isCallbackOrCallee(step.frames, loop) : isWithin(step, loop);
  if (!later.every(belongsToLoop)) return false;
  if (later.at(-1)?.api === 'fetch') return !patterns.callsStoredFunctions(loop.text);
  // A hidden error comes from another origin, and no subscriber of the page's. If the owner is a script, it is that one.
  if (error.isHidden) return !!isScript;
  if (error.text) return patterns.throwsText(loop.text, error.text);

  const frames = error.isWrapped ? framesAbove(loop, error.frames) : error.frames;
  // A lone frame above our wrapper is the callback's, unless WebKit has dropped that for its last call.
  // With no wrapper below, it is an async callback that has resumed, unless the error came through an `await`.
  const isCallback = error.isWrapped
    ? !(facts.dropsTailCalls && patterns.mayEndInCall(loop.text))
    : !error.wasAwaited && patterns.mentions(loop.text, 'await');
  return (frames.length === 1 && isCallback) || isCallee(frames, loop);
}

/** The loop's function may fail, and so may a named one that it awaits. A job or a subscriber is another's. */
function awaitLoopRaisedIt(steps: StepFacts[], { frames, wasAwaited }: ErrorFacts): boolean {
  const isInLoop = steps.every(({ api }) => api === 'await');
  if (!isInLoop || (steps.at(-1)!.frames?.length ?? 0) > 1) return false;
  return wasAwaited ? frames.at(-1)?.name !== '' : frames.length <= 1;
}

const isWithin = ({ text }: StepFacts, outer: StepFacts): boolean =>
  !!text && outer.text.includes(text);

const framesAbove = ({ isMonitored }: StepFacts, frames: StackFrame[]): StackFrame[] =>
  isMonitored ? frames.slice(0, -1) : frames;

function isCallbackOrCallee(frames: StackFrame[] | undefined, loop: StepFacts): boolean {
  const above = frames && framesAbove(loop, frames);
  return !!above && (above.length <= 1 || isCallee(above, loop));
}

/** True for `card.paint()` in a callback that has no list of cards. */
const isCallee = (frames: StackFrame[], { text }: StepFacts): boolean =>
  frames.length <= 2 && patterns.calls(text, frames[0]?.name) && !patterns.mayWalkList(text);
