import { isChromium, isWebKit } from '../../built-ins.js';
import { readStack } from './frames.js';
import { mayRunOthers } from './heirs.js';
import { linkTextOf } from './navigation.js';
import {
  entryTextOf,
  isCalledIn,
  ownTextsOf,
  runningTextOf,
  SHORTEST_TELLING_NAME,
} from './own-code.js';
import { NOBODY, type Owner } from './owner.js';
import type { Scope } from './scope.js';
import { isBefore, ownFramesOf, withoutNative, type StackFrame } from './stack.js';

/** One `await`: whose it is, and in which function it stands. */
export interface Wait {
  /** Unset for the page. */
  owner?: Owner;
  entryText?: string;
  text?: string;
  isNavigation?: boolean;
  /** The frame of the function that awaits, if its stack was read. */
  site?: StackFrame;
  /** The page's stacks are rarely needed, so they stay unread. */
  trace?: Error;
  /** The owner did not call the function itself, so it may be a library's. */
  isBorrowed?: boolean;
  /** The last few awaits that led to this one. */
  earlier?: StackFrame[];
  /** The same `await` is among those. */
  isLoop?: boolean;
  /** Its function resumed and got to its next `await`. */
  hasGoneOn?: boolean;
}

/** The owner's callback, and a function that it calls. */
const OWN_DEPTH = 2;
const REMEMBERED_AWAITS = 8;
/** WebKit does not tell one later `await` of a function from another, so their number has to. */
const WEBKIT_AWAITS_WITHOUT_LOOP = 1;

/** The stack of an `await`, without the getter that made `trace`. */
const framesOf = (trace: Error): StackFrame[] => ownFramesOf(readStack(trace)).slice(1);

export const siteOf = (wait: Wait): StackFrame | undefined =>
  wait.site ?? (wait.trace && withoutNative(framesOf(wait.trace))[0]);

/**
 * Describes an `await` in `scope`, or gives `undefined` if it is the page's. If that
 * scope is the code after an earlier `await`, that one is `resumed`.
 */
export function waitOf(
  scope: Scope,
  resumed: Wait | undefined,
  trace: Error | undefined,
): Wait | undefined {
  const { owner, isNavigation } = scope;
  const isWary = mayRunOthers(scope);
  const wait: Wait = {
    owner,
    entryText: entryTextOf(scope),
    text: isWary ? runningTextOf(scope) : undefined,
    isNavigation,
    isBorrowed: resumed?.isBorrowed,
    isLoop: !!resumed,
  };
  if (!trace) return isWary ? undefined : wait;

  const allFrames = framesOf(trace);
  const frames = withoutNative(allFrames);
  // What a ticker or a router calls further down is another's code.
  if (isWary && frames.length > OWN_DEPTH) return undefined;
  if (isNavigation && frames.length > 1 && !isDefinedIn(linkTextOf(scope), frames[0]!))
    return undefined;
  // WebKit leaves out a function that has been resumed, unless another's frame is above it.
  const site = (wait.site = frames[0] ?? (isWebKit ? resumed?.site : undefined));
  if (!site) return wait;
  if (resumed && frames.length <= (isWebKit ? 0 : 1)) resumed.hasGoneOn = true;

  const earlier = resumed?.earlier ?? [];
  const same = earlier.filter(
    (each) => each.url === site.url && !isBefore(each, site) && !isBefore(site, each),
  );
  wait.isLoop = same.length > (frames[0] ? 0 : WEBKIT_AWAITS_WITHOUT_LOOP);
  wait.earlier = [...earlier.slice(1 - REMEMBERED_AWAITS), site];
  wait.isBorrowed =
    (frames.length > OWN_DEPTH || !!resumed?.isBorrowed) && !isNamedByOwner(wait, site);
  // The queue's own `await` of that job comes next, so the rest of the scope is nobody's too.
  if (startsNextJob(scope, allFrames, resumed)) wait.owner = scope.owner = NOBODY;
  // A library's poll calls its subscribers. What it awaits itself still comes through its own `await`.
  else if (resumed?.isBorrowed && resumed.isLoop && frames.length > 1) wait.owner = NOBODY;
  return wait;
}

/** True if a library's queue has finished one user's job, and now starts the next user's. */
function startsNextJob(scope: Scope, frames: StackFrame[], resumed: Wait | undefined): boolean {
  if (resumed) {
    const startsAgain =
      frames.length > 1 && frames[0]!.label === frames.at(-1)!.label && !!frames[0]!.name;
    return !!resumed.isBorrowed && (startsAgain || passesStoredCallback(frames, resumed));
  }
  const isThen = scope.source === 'promise' && !!scope.isTask;
  return (
    isThen &&
    passesStoredCallback(frames, {}) &&
    !ownTextsOf(scope).some((text) => text.includes(runningTextOf(scope)))
  );
}

const isDefinedIn = (text: string, { name }: StackFrame): boolean =>
  !!name && [`async ${name}(`, `async function ${name}(`].some((head) => text.includes(head));

const isNamedByOwner = (wait: Wait, { name }: StackFrame): boolean =>
  name.length >= SHORTEST_TELLING_NAME && ownTextsOf(wait).some((text) => isCalledIn(text, name));

/**
 * True if the function that resumed from `wait` went on to call an anonymous function
 * that is written elsewhere. That is how a subscriber or a queued job looks in a stack.
 */
export const passesStoredCallback = (frames: StackFrame[], wait: Wait): boolean =>
  frames.some((frame, index) => {
    const caller = frames[index + 1];
    if (frame.name || frame.isNative || !caller || caller.isNative) return false;
    // Firefox names a function after the one that it is written in.
    if (!isChromium && !isWebKit) return !frame.label.startsWith(caller.label);
    // WebKit gives an async function a second frame until its first `await`, and that one tells.
    const outer = frames[index + 2];
    const mayBeDoubled = isWebKit && !caller.name && isBefore(frame, caller);
    if (mayBeDoubled && outer && isCalledWhereItStands(caller, outer, wait)) return false;
    return !isCalledWhereItStands(frame, caller, wait);
  });

/** True for `(async () => { … })()`. WebKit gives the position of its end, just before the call. */
function isCalledWhereItStands(frame: StackFrame, caller: StackFrame, { site }: Wait): boolean {
  if (!isBefore(frame, caller)) return false;
  if (isWebKit) return frame.line === caller.line && caller.column - frame.column <= '})('.length;
  return !!site && isBefore(site, frame);
}
