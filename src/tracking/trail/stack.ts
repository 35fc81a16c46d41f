import { Error, FinalizationRegistry, isChromium, isWebKit } from '../../dom/built-ins.js';
import { Map, Number, Reflect, WeakRef } from '../../dom/built-ins.js';
import { readText } from '../../dom/thrown-value.js';
import type { StackFrame } from '../verdict/facts.js';
import type { Owner } from './owner.js';
import type { Callable, Step } from './step.js';

/*
 * An Error remembers the stack on which it was made. We call each owner's code through a signer:
 * a function with a name of its own, such as `ownedBy7`. So the stack tells whose Error it is.
 * Other callbacks run right under our wrapper, `trackedCall`, which shows them to be the page's.
 */

export interface Signer {
  /** Calls `callback`, and gives its result in an array: WebKit drops the frame of a tail call. */
  (callback: Callable, self: unknown, args: ArrayLike<unknown>): [unknown];
  displayName?: string;
}

const signedById = new Map<number, WeakRef<Owner | Step>>();
let collected: FinalizationRegistry<number> | undefined;
let lastId = 0;

function makeSigner(signed: Owner | Step): Signer {
  const name = `ownedBy${++lastId}`;
  // Firefox shows only a computed method name in stacks, and WebKit only a `displayName`.
  const named: Record<string, Signer> = {
    // With a prototype, Chromium would make a hidden class for each name.
    __proto__: null as never,
    [name]: (callback, self, args) => [Reflect.apply(callback, self, args)],
  };
  const signer = named[name]!;
  if (isWebKit) signer.displayName = name;
  signedById.set(lastId, new WeakRef(signed));
  collected ??= new FinalizationRegistry(signedById.delete.bind(signedById));
  collected.register(signed, lastId);
  return signer;
}

/** A timer or a listener has a signer of its own. A `then` is too frequent, and shares the one before it. */
export function signerOf(owner: Owner, step: Step | undefined): Signer {
  while ((step?.api === 'then' || step?.api === 'await') && !step.navigation) step = step.from;
  const signed = step?.from ? step : owner;
  // If an app's minifier moved this call's body into the wrapper, a signer would keep the element alive.
  return (signed.signer ??= /*#__NOINLINE__*/ makeSigner(signed)) as Signer;
}

/** What an Error's stack says of where the Error was made. */
export interface Origin {
  /** The part of the stack above the first frame of ours. */
  stackTop: string;
  /** True if there is such a frame, so that `stackTop` ends in a callback that we wrapped. */
  isWrapped: boolean;
  /** Set if that frame is a signer's. */
  owner?: Owner;
  step?: Step;
}

/** A frame of ours, or the `*` at which Firefox goes on with the stack of an earlier task. */
const END_OF_TOP = /^.*(?:\*.*@|(ownedBy(\d+)\b|trackedCall\b))/m;

export function originOf(error: unknown): Origin {
  const [stackTop = '', ours, id] = readText(error, 'stack')
    // Chromium starts a stack with the message, which may quote another stack.
    .replace(`: ${readText(error, 'message')}\n`, '\n')
    .split(END_OF_TOP);
  const signed = signedById.get(Number(id))?.deref();
  const step = (signed as Step | undefined)?.from && (signed as Step);
  return { stackTop, isWrapped: !!ours, owner: step ? step.owner : (signed as Owner), step };
}

const CHROMIUM_FRAME = /^ +at (?!async )(?:(.*?) \()?((.*?)(?::(\d+):(\d+))?)\)?$/gm;
const OTHER_FRAME = /^([^@\n]*)@((.*?)(?::(\d+):(\d+))?)$/gm;

/** The location of a function of the browser's, such as `forEach`. Firefox leaves these out. */
const NATIVE_LOCATION = /^(<anonymous>|native|\[native code\])$/;

/** Firefox calls an arrow within `load` "load/<", and Chromium one on an object "Card.<anonymous>". */
const OWN_NAME = /([\w$#]+)(?: \[as .*\])?$/;

const LONGEST_LINE = 1e8;

const linesOf = (stack: string): RegExpExecArray[] => [
  ...stack.matchAll(isChromium ? CHROMIUM_FRAME : OTHER_FRAME),
];

/** The page's frames that were on the stack, innermost first. Callers that await are left out. */
export const parseFrames = (stack: string): StackFrame[] =>
  linesOf(stack)
    .map(([, label = '', location = '', url = '', line = 0, column = 0]) => ({
      name: OWN_NAME.exec(label)?.[1] ?? '',
      label,
      url,
      location,
      offset: +line * LONGEST_LINE + +column,
    }))
    .filter(({ url }) => !NATIVE_LOCATION.test(url))
    // WebKit gives an async function a second frame until its first `await`.
    .filter(({ name }, index, all) => !(isWebKit && name && name === all[index - 1]?.name));

/** True if the engine may have dropped the outer frames. Chromium keeps ten. */
export const isCut = (stack: string): boolean =>
  linesOf(stack).length >= Reflect.get(Error, 'stackTraceLimit');
