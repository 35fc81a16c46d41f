import * as React from 'react';
import { later } from '../../dom/jobs.js';
import { isNode } from '../../dom/nodes.js';
import { hasActiveEffect } from '../../marks/effects.js';
import { frameworks, Render, type Component } from '../../marks/owners.js';
import { elementsIn } from '../../routing/tree.js';
import {
  childrenOf,
  fiberKeyOf,
  lineOf,
  pathFrom,
  rootIn,
  UNPLACED,
  type Fiber,
} from './fibers.js';
import { findFields } from './internals.js';

export * from '../../marks/index.js';

/*
 * Finds the React component of a mark. React tells a component nothing of where it stands, so it
 * keeps its owner in a ref, and after an error we search React's tree for that ref. This only reads
 * private names, and if one has changed, nothing is found.
 */

/** What a component with hooks keeps in its ref. */
class Instance {
  fiber?: WeakRef<Fiber>;
}

/** An entry in a fiber's list of hooks. That of a ref has the ref as its state. */
interface Hook {
  memoizedState?: { current?: unknown } | null;
  next?: Hook | null;
}

const [holder, key] = findFields().dispatcher;

/** Outside a component's render, React has no hooks, or one function that throws for all of them. */
function isRendering(): boolean {
  const dispatcher = (holder as Record<string, Partial<typeof React> | null> | undefined)?.[key];
  return dispatcher?.useRef !== dispatcher?.useState;
}

/** The fibers of the components that were last rendered with each object of props. */
let byProps = new WeakMap<object, Set<Fiber>>();
/** One search finds all owners, so a thousand rows that fail together need no more. */
let isSearched = false;
let hasRoots = false;

const isComponent = ({ type }: Fiber): boolean => !!type && typeof type !== 'string';

function search(): void {
  if (isSearched) return;
  isSearched = true;
  later(() => (isSearched = false));
  byProps = new WeakMap();
  const containers = elementsIn(document).flatMap((element) => [
    element,
    element.shadowRoot ?? element,
  ]);
  const roots = [...new Set([document, ...containers])].flatMap((node) => rootIn(node) ?? []);
  hasRoots ||= roots.length > 0;
  for (const fiber of roots.flatMap(fibersIn).filter(isComponent)) {
    for (
      let hook = Reflect.get(fiber, 'memoizedState') as Hook | null | undefined;
      hook;
      hook = hook.next
    ) {
      // A class has its own state here, which may well have a `next` that leads in a circle.
      if (fiber.stateNode) break;
      const owner = hook.memoizedState?.current;
      if (owner instanceof Instance) owner.fiber = new WeakRef(fiber);
    }
    for (const props of [fiber.memoizedProps, fiber.alternate?.memoizedProps])
      if (props && typeof props === 'object')
        byProps.set(props, (byProps.get(props) ?? new Set()).add(fiber));
  }
}

function fibersIn(top: Fiber): Fiber[] {
  const fibers = [top];
  for (const fiber of fibers) for (const child of childrenOf(fiber)) fibers.push(child);
  return fibers;
}

function fiberOfRender({ pinned, props }: Render): Fiber | undefined {
  if (pinned) return pinned.deref() ?? {};
  search();
  // `memo(Card)` has two fibers with the same props. One element that is rendered twice has two places.
  const fibers = [...(byProps.get(props as object) ?? [])];
  const line = lineOf(fibers.at(-1));
  return fibers.every((fiber) => line.includes(fiber) || line.includes(fiber.alternate!))
    ? fibers.at(-1)
    : undefined;
}

function fiberOfInstance(instance: Instance): Fiber | undefined {
  if (!instance.fiber) search();
  if (instance.fiber) return instance.fiber.deref() ?? {};
  // It has unmounted, unless its renderer has no root in the page, as with Preact or a 3D canvas.
  return hasRoots && !hasActiveEffect(instance) ? {} : undefined;
}

/** React has two versions of each fiber. The first that we meet stands for both. */
const keys = new WeakSet<Fiber>();

function keyOf(fiber: Fiber): Fiber {
  if (keys.has(fiber.alternate!)) return fiber.alternate!;
  keys.add(fiber);
  return fiber;
}

const componentOf = (fiber: Fiber): Component => ({
  key: keyOf(fiber),
  path: pathFrom(fiber),
  above: lineOf(fiber).flatMap((each) => [each, each.alternate]),
  nodes: () =>
    [fiber, fiber.alternate ?? {}]
      .flatMap(fibersIn)
      .map(({ stateNode }) => (isNode(stateNode) ? stateNode : stateNode?.[UNPLACED]))
      .filter(isNode),
});

frameworks.react = {
  current() {
    if (!isRendering()) return undefined;
    isSearched = false;
    // Not a named import, which React's build for server components lacks.
    return ((Reflect.get(React, 'useRef') as typeof React.useRef)<Instance | null>(null).current ??=
      new Instance());
  },

  noteRender: () => (isSearched = false),

  find(owner) {
    let fiber: Fiber | undefined;
    if (owner instanceof Instance) fiber = fiberOfInstance(owner);
    else if (owner instanceof Render) fiber = fiberOfRender(owner);
    return fiber && componentOf(fiber);
  },

  /** Two renders later React has forgotten these props. In a handler, they are just above the event's target. */
  pin({ props }) {
    const target = globalThis.event?.composedPath?.().filter(isNode).find(fiberKeyOf);
    const fiber = lineOf(target && Reflect.get(target, fiberKeyOf(target)!)).find(
      (each) =>
        isComponent(each) && [each, each.alternate].some((one) => one?.memoizedProps === props),
    );
    return fiber && new WeakRef(fiber);
  },
};
