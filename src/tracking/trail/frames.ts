import { FinalizationRegistry, Map, Number, Reflect, WeakRef } from '../../dom/built-ins.js';
import { readText } from '../../dom/thrown-value.js';
import type { Owner } from './owner.js';
import type { Callable, Step } from './step.js';

/*
 * An Error remembers the stack on which it was made. Each owner's code runs under a
 * function with a name of its own, such as `ownedBy7`, so the stack tells whose Error it is.
 * Other callbacks run right under our wrapper, `trackedCall`, which marks them as the page's.
 */

interface Frame {
  /** Calls `callback`, and gives its result in an array: WebKit drops the frame of a tail call. */
  (callback: Callable, self: unknown, args: ArrayLike<unknown>): [unknown];
  displayName?: string;
  owner?: Owner;
  step?: Step;
}

/** A frame of ours, or the `*` at which Firefox goes on with the stack of an earlier task. */
const END_OF_OWN_CODE = /^.*(?:\*.*@|(ownedBy(\d+)\b|trackedCall\b))/m;

const framesById = new Map<number, WeakRef<Frame>>();
let collected: FinalizationRegistry<number> | undefined;
let lastId = 0;

function makeFrame(owner: Owner, step: Step | undefined): Frame {
  const name = `ownedBy${++lastId}`;
  // Firefox shows only a computed method name in stacks, and WebKit only a `displayName`.
  const named: Record<string, Frame> = {
    // With a prototype, Chromium would make a hidden class for each name.
    __proto__: null as never,
    [name]: (callback, self, args) => [Reflect.apply(callback, self, args)],
  };
  const frame = named[name]!;
  frame.displayName = name;
  frame.owner = owner;
  frame.step = step;
  framesById.set(lastId, new WeakRef(frame));
  collected ??= new FinalizationRegistry(framesById.delete.bind(framesById));
  collected.register(frame, lastId);
  return frame;
}

/** A timer or a listener has a frame of its own. A `then` is too frequent, and shares the one before it. */
export function frameOf(owner: Owner, step: Step | undefined): Frame {
  while ((step?.api === 'then' || step?.api === 'await') && !step.navigation) step = step.from;
  if (!step?.from) step = undefined;
  // Made within the wrapper, where an app's minifier may move it, a frame would keep the element alive.
  return ((step ?? owner).frame ??= /*#__NOINLINE__*/ makeFrame(owner, step)) as Frame;
}

/** What an Error's stack says of where the Error was made. */
export interface Origin {
  /** The part of the stack above the first frame of ours. */
  ownCode: string;
  /** True if there is such a frame, so that `ownCode` ends in a callback that we wrapped. */
  isWrapped: boolean;
  owner?: Owner;
  step?: Step;
}

export function readStack(error: unknown): Origin {
  const [ownCode = '', ours, id] = readText(error, 'stack')
    // Chromium starts a stack with the message, which may quote another stack.
    .replace(`: ${readText(error, 'message')}\n`, '\n')
    .split(END_OF_OWN_CODE);
  const { owner, step } = framesById.get(Number(id))?.deref() ?? {};
  return { ownCode, isWrapped: !!ours, owner, step };
}
