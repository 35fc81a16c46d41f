import { Error, isChromium, isWebKit, Object } from '../../built-ins.js';
import { readText } from '../../routing/thrown-value.js';
import {
  MOST_HAND_OVERS,
  reportedCheckpoint,
  type Checkpoint,
  type HandOver,
} from '../ownership/checkpoints.js';
import { passers } from '../ownership/continuations.js';
import { readStack } from '../ownership/frames.js';
import { isNobody, isScript, NOBODY, placeOf, type Owner } from '../ownership/owner.js';
import { isShared, ownerOfPromise } from '../ownership/promise-owners.js';
import { isCut, ownFramesOf, withoutNative, type StackFrame } from '../ownership/stack.js';
import { passesStoredCallback, siteOf, type Wait } from '../ownership/waits.js';
import type { Evidence } from '../uncaught.js';

/** Those whose promise it could be. `undefined` stands for the page. */
type Candidates = (Owner | undefined)[];

/**
 * A promise that we never saw was rejected in a checkpoint in which an owner's await resumed.
 * It is that owner's if all the code there that could have raised the error lies in one boundary.
 */
export const byAwaits: Evidence = ({ error, promise }) => {
  const checkpoint = reportedCheckpoint();
  if (!checkpoint || !promise || ownerOfPromise(promise) !== undefined) return undefined;
  if (checkpoint.handOvers.length >= MOST_HAND_OVERS) return undefined;

  const raisers = findRaisers(checkpoint, error);
  const rivals = checkpoint.handOvers
    .filter((each) => Object.is(each.error, error))
    .flatMap(rivalsOf);
  // A doubted owner comes first, so that its proof is asked for.
  const owner = raisers.find((each) => each?.doubted !== undefined) ?? raisers[0];
  if (!owner) return undefined;
  const place = placeOf(owner);
  if ([...raisers, ...rivals].some((each) => placeOf(each) !== place)) return undefined;
  return { owner, source: isScript(owner) ? 'script' : 'promise' };
};

function findRaisers(checkpoint: Checkpoint, error: unknown): Candidates {
  const { traced, untraced, callers } = checkpoint;
  const resumed = [...traced.map(({ owner }) => owner), ...untraced];
  const origin = readStack(error);
  const allFrames = origin.isWrapped ? [] : ownFramesOf(origin);
  const frames = withoutNative(allFrames);

  // An Error that a continuation made has that function at the bottom of its stack.
  const bottom = isCut(allFrames) ? undefined : frames.at(-1);
  const makers = traced.filter(
    (wait) => !bottom || (mayBeAt(wait, bottom) && !(wait.hasGoneOn && frames.length === 1)),
  );
  if (frames.length && makers.some((wait) => ranAnothersCode(wait, allFrames))) return [];

  // An error that came through an await went on to that function's promise. The last is the outermost.
  const through = [...(passers.get(error as object) ?? [])].reverse();
  const passed = through.filter((owner) => resumed.includes(owner) && !(owner && isNobody(owner)));
  if (passed.length) return passed;

  // A failed request has no frames, and an Error from under a wrapper is for `byErrorOrigin`.
  if (origin.isWrapped || (!frames.length && isError(error))) return [];
  // WebKit drops the frame of `() => this.paint()`, so there a subscriber looks like any helper.
  if (isWebKit && isNamedCall(frames) && makers.some((wait) => wait.isBorrowed)) return [];
  // A module may define an element and then fail. In Chromium its body looks like an anonymous function.
  const mayBeUnseen = !bottom || (isChromium && !bottom.label && frames.length > 1);
  if (checkpoint.hasUnseenCaller && mayBeUnseen) return [];
  // With no name to go by, it may also be a function that one of the callbacks started.
  const others = bottom?.name ? [] : callers;
  const candidates = [...makers.map(({ owner }) => owner), ...untraced];
  return candidates.length ? [...candidates, ...others] : [];
}

const isError = (error: unknown): boolean => error instanceof Error || !!readText(error, 'stack');

function mayBeAt(wait: Wait, frame: StackFrame): boolean {
  const site = siteOf(wait);
  // Some versions of WebKit give a resumed function no name.
  return (
    !site || (site.url === frame.url && (site.label === frame.label || (isWebKit && !frame.label)))
  );
}

/** A library's loop of awaits is machinery as an interval is, and what it calls may be anyone's. */
function ranAnothersCode(wait: Wait, frames: StackFrame[]): boolean {
  if (wait.isBorrowed && wait.isLoop) return withoutNative(frames).length > 1;
  return (!!wait.isBorrowed || !!wait.isLoop) && passesStoredCallback(frames, wait);
}

/** True if the function that resumed has a name, and has called another that has one. */
const isNamedCall = (frames: StackFrame[]): boolean =>
  !!frames.at(-1)?.name && !!frames.at(-2)?.name;

/**
 * When an async function returns a promise, the engine calls `then` on it from no scope at all.
 * That is a step on the error's own way, unless the promise is known or others use it too.
 */
function rivalsOf({ promise, owner, isResolver }: HandOver): Candidates {
  if (owner || !isResolver) return [owner];
  if (isShared(promise)) return [NOBODY];
  const known = ownerOfPromise(promise);
  return known === undefined ? [] : [known ?? undefined];
}
