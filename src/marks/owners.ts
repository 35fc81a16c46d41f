import type { Repeat } from '../adapters/shared/repeats.js';
import { Array, WeakMap } from '../dom/built-ins.js';
import { isConnected, isElement, isNode } from '../dom/nodes.js';
import { read } from '../dom/thrown-value.js';
import { isBoundary } from '../routing/boundary.js';
import type { ElementRetry, ErrorSource, Failure } from '../routing/failure.js';
import { pathOf } from '../routing/tree.js';
import { repeatOfEffect } from './effects.js';
import type { Mark } from './notes.js';

/* From the owner in a mark to its component. That is asked only once an error is reported. */

export interface Component {
  /** The element, or the framework's object for the instance. */
  key: object;
  /** The path of its errors. Empty if it is not in the page. */
  path: Node[];
  /** The keys of the components around it, if they are a framework's. */
  above?: unknown[];
  /** Its outermost nodes. */
  nodes(): Node[];
}

export interface Framework {
  /** The owner of the component that is running. */
  current(): object | undefined;
  /** Gives `undefined` for an owner that is not this framework's. */
  find(owner: object): Component | undefined;
  /** How to repeat work that is no effect, such as that of Vue's `setup`. */
  repeatOf?(owner: object, occasion: string): Repeat | undefined;
  noteRender?(): void;
  pin?(render: Render): WeakRef<object> | undefined;
}

/** The owner in one render of a React component that has no hook to keep an owner in. */
export class Render {
  /** The instance, if it was found while this was its latest render. */
  pinned?: WeakRef<object>;
  constructor(readonly props: unknown) {}
}

/** Each is set once some compiled module has imported that framework. */
export const frameworks: { react?: Framework; vue?: Framework } = {};

/** The element of each Lit controller. */
export const hosts = new WeakMap<object, object>();

/** The owner in `ownedBy(null, …)`. */
export const NOBODY = {};

/** Gives `undefined` if the owner only looked like a component. */
export function componentOf(owner: object | undefined): Component | undefined {
  // What has been collected has left the page.
  if (!owner || owner === NOBODY) return { key: NOBODY, path: [], nodes: () => [] };
  const found = frameworks.react?.find(owner) ?? frameworks.vue?.find(owner);
  if (found)
    return {
      ...found,
      path: found.path.length ? [document.createTextNode(''), ...found.path] : [],
    };
  // The base class of a controller may be a library's, whose `addController` we did not see.
  const node = isNode(owner)
    ? owner
    : (hosts.get(owner) ?? (isController(owner) && read(owner, 'host')));
  const element = isNode(node) && pathOf(node).find(isElement);
  if (!element) return undefined;
  const path = pathOf(element);
  return { key: element, path: isConnected(path.at(-1)) ? path : [], nodes: () => [element] };
}

const isController = (owner: object): boolean =>
  ['hostConnected', 'hostUpdate', 'hostUpdated'].some((name) => name in owner);

/** What repeats the work of a React or Vue component that stays mounted. */
export function repeatOf({ owner, occasions }: Mark): Repeat | undefined {
  const instance = owner.deref();
  return (
    instance &&
    occasions
      .map((each) => repeatOfEffect(instance, each) ?? frameworks.vue?.repeatOf!(instance, each))
      .find(Boolean)
  );
}

function retriesFor(element: Element, occasion: string): ElementRetry[] {
  if (occasion === 'connect' || occasion === 'fatal') return [occasion];
  if (occasion === 'update' || occasion === 'first-update')
    return 'requestUpdate' in element ? [occasion] : [];
  const names = occasion === 'attributes' && read(element.constructor, 'observedAttributes');
  return Array.isArray(names) ? names.map((name) => `@${name}` as const) : [];
}

/** What kind of failure it is, and what Try again must do. `marks` are all the component's own. */
export function failureOf(
  component: Component,
  marks: Mark[],
  isRejection: boolean,
): Omit<Failure, 'error' | 'path'> {
  const { key } = component;
  const last = marks.at(-1)!;
  let source: ErrorSource = isRejection ? 'promise' : 'callback';
  if (last.isEntry && !isRejection) source = last.occasions.length ? 'lifecycle' : 'listener';

  const isHandlers = !last.occasions.length;

  if (!isElement(key)) {
    return { source, isHandlers, retry: repeatOf(last) };
  }
  // An update that failed has to run again, and so has the callback that was waiting for it.
  const retry = marks
    .filter((mark) => mark.isEntry || mark === last)
    .flatMap(
      ({ occasions }) =>
        occasions.map((each) => retriesFor(key, each)).find((each) => each.length) ?? [],
    );
  // Lit runs an update in a promise, so what that throws comes as a rejection.
  const isUpdate = last.isEntry && !last.wasAwaited && retry.at(-1)?.endsWith('update');
  return { source: isUpdate ? 'render' : source, retry, isHandlers, isContent: isBoundary(key) };
}
