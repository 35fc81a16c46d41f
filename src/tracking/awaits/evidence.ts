import { Error, isChromium, isWebKit, Map, Math, Object } from '../../dom/built-ins.js';
import { readText } from '../../dom/thrown-value.js';
import type { Uncaught } from '../../routing/uncaught.js';
import { factsOf } from '../trail/facts.js';
import { destinationOf, isScript, type Owner } from '../trail/owner.js';
import { stepOfPromise, usesOf } from '../trail/promises.js';
import type { Suspect } from '../trail/scope.js';
import { isCut, originOf, parseFrames } from '../trail/stack.js';
import type { Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';
import { MOST_CATCHES, reported, type Catch, type Wait } from './checkpoints.js';
import { awaitsPassedBy } from './passing.js';

/*
 * The browser reports a promise that we never saw, and an owner's `await` resumed in the same
 * checkpoint. So may a second card's, and the page's. This file keeps those that could have raised
 * the error. Unless they all lie in one boundary, the error is contested.
 *
 * In the lists of steps and of owners, `undefined` stands for the page.
 */

export function byAwaits({ error, promise }: Uncaught): Suspect | undefined {
  if (!reported || !promise || stepOfPromise(promise) !== undefined) return undefined;
  return once(error, () => {
    const { resumed, catches } = reported!;
    // An error that came through an await went on to that function's promise. The last is the outermost.
    const passed = [...(awaitsPassedBy(error)?.steps ?? [])].filter((step) =>
      resumed.has(step?.owner),
    );
    const suspect = passed.length
      ? suspectAmong(passed.slice(-1), ownersOf(passed))
      : byStack(error);
    if (!suspect) return undefined;
    const catchers = catches.filter((each) => Object.is(each.error, error)).flatMap(catchersOf);
    const isContested =
      suspect.isContested || catches.length >= MOST_CATCHES || differ(suspect.owner!, catchers);
    return { ...suspect, isContested };
  });
}

/** A thousand rows may fail in one checkpoint, and each report must not look at all of them again. */
function once(key: unknown, find: () => Suspect | undefined): Suspect | undefined {
  const { suspects } = reported!;
  if (!suspects.has(key)) suspects.set(key, find());
  return suspects.get(key);
}

/** An Error that a continuation made has that function at the bottom of its stack. */
function byStack(error: unknown): Suspect | undefined {
  const { stackTop, isWrapped } = originOf(error);
  const frames = parseFrames(stackTop);
  // An Error from under a wrapper was not made by a continuation, and a failed request has no frames.
  if (isWrapped || (!frames.length && isError(error))) return undefined;
  const bottom = isCut(stackTop) ? undefined : frames.at(-1);
  const isAlone = frames.length === 1;

  return once([bottom?.label, bottom?.location, isAlone].join(), () => {
    const { traced, untraced, callers, hasUnseenCaller } = reported!;
    const waits = bottom ? waitsAt(bottom, isAlone, traced) : traced;
    // With no name to go by, it may also be an async function that one of the callbacks started.
    const others = bottom?.name ? [] : [...callers];
    // A module may define an element and then fail. In Chromium its body looks like an anonymous function.
    const mayBeUnseen = !bottom || (isChromium && !bottom.label && !isAlone);
    if (hasUnseenCaller && mayBeUnseen) others.push(undefined);
    return suspectAmong([...waits.map(({ step }) => step), ...untraced], others);
  });
}

const isError = (error: unknown): boolean => error instanceof Error || !!readText(error, 'stack');

/** The awaits that stand in the function of `bottom`. `isAlone` says that it made the Error itself. */
function waitsAt(bottom: StackFrame, isAlone: boolean, traced: Wait[]): Wait[] {
  const waits = traced.filter((wait) => mayBeIn(wait, bottom) && !(wait.hasGoneOn && isAlone));
  // The page ran `await a` long ago and a card `await b` just now, in functions that the stack
  // names alike. We cannot tell when the page's resumed, so it would contest every error of the card.
  // So an old `await` is kept only if, of them all, it is the last one above the line that threw.
  const nearest = Math.min(...waits.map((wait) => distanceTo(wait, bottom)));
  return waits.filter((wait) => !wait.isOld || distanceTo(wait, bottom) === nearest);
}

/** Some versions of WebKit give a resumed function no name. */
const mayBeIn = ({ site }: Wait, { url, label }: StackFrame): boolean =>
  site!.url === url && (site!.label === label || (isWebKit && !label));

/** An error is raised after its `await`. For the `await`, WebKit gives the function's start or its end. */
function distanceTo({ site }: Wait, { offset }: StackFrame): number {
  const distance = offset - site!.offset;
  if (isWebKit) return Math.abs(distance);
  return distance < 0 ? Infinity : distance;
}

/** `raisers` are the awaits after which the error may have been raised, and `others` could have too. */
function suspectAmong(
  raisers: (Step | undefined)[],
  others: (Owner | undefined)[],
): Suspect | undefined {
  const step = raisers.find((each) => each);
  if (!step) return undefined;
  const { owner } = step;
  const isContested = differ(owner, [...ownersOf(raisers), ...others]);
  // Rows of one class have trails that read the same, and judging one of those is enough.
  const byText = new Map(
    (isContested ? [] : (raisers as Step[])).map((each) => [textOf(each), each]),
  );
  const steps = [step, ...byText.values()];
  return { owner, step, steps, isContested, source: isScript(owner) ? 'script' : 'promise' };
}

function textOf(step: Step): string {
  const { trail, ownCode } = factsOf(step);
  const texts = trail.map(({ api, text, navigation, isShared, reachesOut, frames }) => [
    [api, text, navigation, isShared, reachesOut],
    frames?.map(({ location }) => location),
  ]);
  return [texts, ownCode].join();
}

const ownersOf = (steps: (Step | undefined)[]): (Owner | undefined)[] =>
  steps.map((step) => step?.owner);

/** True if the errors of any of `others` go elsewhere than those of `owner`. */
function differ(owner: Owner, others: (Owner | undefined)[]): boolean {
  const destination = destinationOf(owner);
  return others.some((other) => destinationOf(other) !== destination);
}

/**
 * Whoever caught the error in a `then` may have rejected the reported promise with it. But for
 * `async () => fetch(url)` the engine itself calls `then`, from no scope, to pass the error on to
 * the function's promise. That is not the page's code, unless the promise is known or has other users.
 */
function catchersOf({ promise, owner, isResolver }: Catch): (Owner | undefined)[] {
  if (owner || !isResolver) return [owner];
  if (usesOf(promise) > 1) return [undefined];
  const known = stepOfPromise(promise);
  return known === undefined ? [] : [known?.owner];
}

/** Like `differ`, for the awaits that `error` has passed. */
export function hasPassedOthers(error: unknown, owner: Owner): boolean {
  const passed = awaitsPassedBy(error);
  return !!passed && (passed.isIncomplete || differ(owner, ownersOf([...passed.steps])));
}
