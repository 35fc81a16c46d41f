import { FinalizationRegistry, Map, Number, Object, Reflect, WeakRef } from '../../built-ins.js';
import { isConnected } from '../../routing/dom.js';
import { readText } from '../../routing/thrown-value.js';
import { findBoundary } from '../../routing/tree.js';
import { elementOf, type Frame, type Owner } from './owner.js';

/*
 * An Error remembers the stack on which it was made. Each owner's code runs under a
 * function with a name of its own, such as `ownedBy7`, so the stack tells whose Error it is.
 * Other callbacks run right under our wrapper, `trackedCall`, which marks them as the page's.
 */

/** A frame of ours, or the `*` at which Firefox goes on with the stack of an earlier task. */
const END_OF_OWN_CODE = /^.*(?:\*.*@|(ownedBy(\d+)\b|trackedCall\b))/m;

const ownersById = new Map<number, WeakRef<Owner>>();
let collected: FinalizationRegistry<number> | undefined;
let lastId = 0;

function makeFrame(id: number): Frame {
  const name = `ownedBy${id}`;
  // Firefox shows only a computed method name in stacks, and WebKit only a `displayName`.
  const named: Record<string, Frame> = {
    [name]: (callback, self, args) => [Reflect.apply(callback, self, args)],
  };
  return Object.assign(named[name]!, { displayName: name });
}

/** `undefined` for code outside every boundary. */
export function frameOf(owner: Owner | undefined): Frame | undefined {
  if (owner && !owner.frame) {
    const element = elementOf(owner);
    // An element that is not in the page yet may land in a boundary.
    if (owner.stated || !isConnected(element) || findBoundary(element)) {
      ownersById.set(++lastId, new WeakRef(owner));
      collected ??= new FinalizationRegistry((id) => ownersById.delete(id));
      collected.register(owner, lastId);
      owner.frame = makeFrame(lastId);
    }
  }
  return owner?.frame;
}

/** What an Error's stack says of where the Error was made. */
export interface Origin {
  /** The part of the stack above the first frame of ours. */
  ownCode: string;
  /** True if there is such a frame, so that `ownCode` ends in a callback that we wrapped. */
  isWrapped: boolean;
  owner: Owner | undefined;
}

export function readStack(error: unknown): Origin {
  const [ownCode = '', ours, id] = readText(error, 'stack')
    // Chromium starts a stack with the message, which may quote another stack.
    .replace(`: ${readText(error, 'message')}\n`, '\n')
    .split(END_OF_OWN_CODE);
  return { ownCode, isWrapped: !!ours, owner: ownersById.get(Number(id))?.deref() };
}
