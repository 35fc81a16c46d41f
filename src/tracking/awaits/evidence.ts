import { Error, isChromium, isWebKit, Math, Object } from '../../dom/built-ins.js';
import { readText } from '../../dom/thrown-value.js';
import type { Evidence } from '../library.js';
import { readStack } from '../trail/frames.js';
import { isScript, placeOf, type Owner } from '../trail/owner.js';
import { stepOfPromise, usesOf } from '../trail/promises.js';
import { isCut, parseFrames } from '../trail/stack.js';
import type { Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';
import { MOST_HAND_OVERS, reported, type Checkpoint, type HandOver } from './checkpoints.js';
import { passageOf } from './passage.js';
import type { Wait } from './wait.js';

/** `undefined` stands for the page. */
type Rivals = (Owner | undefined)[];

export const isAfterTimer = (): boolean => !!reported?.isAfterTimer;

/**
 * A promise that we never saw was rejected in a checkpoint in which an owner's await resumed.
 * It is contested unless all the code there that could have raised the error lies in one boundary.
 */
export const byAwaits: Evidence = ({ error, promise }) => {
  if (!reported || !promise || stepOfPromise(promise) !== undefined) return undefined;
  const [raisers, rivals] = findRaisers(reported, error);
  const steps = raisers.filter((step) => !!step);
  const [step] = steps;
  if (!step) return undefined;

  const { handOvers } = reported;
  const others = [
    ...raisers.map((each) => each?.owner),
    ...rivals,
    ...handOvers.filter((each) => Object.is(each.error, error)).flatMap(rivalsOf),
  ];
  const { owner } = step;
  const place = placeOf(owner);
  const isContested =
    handOvers.length >= MOST_HAND_OVERS || others.some((other) => placeOf(other) !== place);
  return { owner, step, steps, isContested, source: isScript(owner) ? 'script' : 'promise' };
};

/** The awaits whose function could have raised `error`, and others who could have too. */
function findRaisers(checkpoint: Checkpoint, error: unknown): [(Step | undefined)[], Rivals] {
  const { traced, untraced, callers } = checkpoint;

  // An error that came through an await went on to that function's promise. The last is the outermost.
  const resumed = [...traced.map(({ step }) => step), ...untraced].map((step) => step?.owner);
  const passed = passageOf(error).filter((step) => resumed.includes(step?.owner));
  if (passed.length) return [passed.slice(-1), passed.map((step) => step?.owner)];

  // An Error from under a wrapper was not made by a continuation, and a failed request has no frames.
  const { ownCode, isWrapped } = readStack(error);
  const frames = parseFrames(ownCode);
  if (isWrapped || (!frames.length && isError(error))) return [[], []];

  // An Error that a continuation made has that function at the bottom of its stack.
  const bottom = isCut(ownCode) ? undefined : frames.at(-1);
  let makers = traced.filter(
    (wait) => !bottom || (mayBeAt(wait, bottom) && !(wait.hasGoneOn && frames.length === 1)),
  );
  // An old await counts only if no other stands nearer to the place of the error.
  if (bottom) {
    const nearest = Math.min(...makers.map((wait) => distanceTo(wait, bottom)));
    makers = makers.filter((wait) => !wait.isOld || distanceTo(wait, bottom) === nearest);
  }
  // With no name to go by, it may also be a function that one of the callbacks started.
  const rivals = bottom?.name ? [] : [...callers];
  // A module may define an element and then fail. In Chromium its body looks like an anonymous function.
  const mayBeUnseen = !bottom || (isChromium && !bottom.label && frames.length > 1);
  if (checkpoint.hasUnseenCaller && mayBeUnseen) rivals.push(undefined);
  return [[...makers.map(({ step }) => step), ...untraced], rivals];
}

const isError = (error: unknown): boolean => error instanceof Error || !!readText(error, 'stack');

/** An error is raised after its `await`. For that place, WebKit gives the function's start or its end. */
function distanceTo({ site }: Wait, { offset }: StackFrame): number {
  const distance = offset - site!.offset;
  if (isWebKit) return Math.abs(distance);
  return distance < 0 ? Infinity : distance;
}

/** Some versions of WebKit give a resumed function no name. */
const mayBeAt = ({ site }: Wait, { url, label }: StackFrame): boolean =>
  site!.url === url && (site!.label === label || (isWebKit && !label));

/**
 * When an async function returns a promise, the engine calls `then` on it from no scope at all.
 * That is a step on the error's own way, unless the promise is known or others use it too.
 */
function rivalsOf({ promise, owner, isResolver }: HandOver): Rivals {
  if (owner || !isResolver) return [owner];
  if (usesOf(promise) > 1) return [undefined];
  const known = stepOfPromise(promise);
  return known === undefined ? [] : [known?.owner];
}
