import {
  getCurrentInstance,
  inject,
  provide,
  queuePostFlushCb,
  ref,
  shallowRef,
  ssrContextKey,
  watch,
  type ComponentInternalInstance as Instance,
  type InjectionKey,
  type Ref,
} from 'vue';
import { DRIVE, type Driver } from '../../boundary/host.js';
import { areSameKeys } from '../../boundary/settings.js';
import type { BoundaryErrorDetail, BoundaryResetDetail } from '../../element.js';
import { RESET } from '../../routing/boundary.js';
import type { Failure } from '../../routing/failure.js';
import { asNobody, handOverTo, type DrivableElement } from '../shared/element.js';
import {
  fateAfter,
  graver,
  isHandlersWork,
  survivesReset,
  type Children,
  type Fate,
} from '../shared/fate.js';
import { repeatForError, Repeats } from '../shared/repeats.js';
import { isTypedIn, typingWatcher } from '../shared/typing.js';
import type { Captured } from './catcher.js';
import { HANDED_OVER, isFromHandler, isFromSideEffect } from './error-info.js';
import type { CapturedDetail, Facade } from './props.js';
import { instancesAround, pathOfInstance } from './vnodes.js';

/** What a driver asks about the nodes that its component has rendered. */
export interface View extends Omit<Driver, 'onError' | 'onReset'> {
  /** The component that holds the children, while they are mounted. */
  catcher(): Instance | null | undefined;
  /** False if the children have to unmount, because they cannot be hidden. */
  canStay(): boolean;
}

export interface VueDriver {
  /** The first error since the last reset. */
  shown: Ref<CapturedDetail | undefined>;
  fate: Ref<Fate | undefined>;
  /** The element's, as of the last error. */
  retryCount: Ref<number>;
  /** The key of the children. A change mounts them afresh. */
  attempt: Ref<number>;
  /** True from a change of keys until the reset that it brings. The children are unmounted meanwhile. */
  isOutdated: Ref<boolean>;
  /** Call once there is an element. */
  attach(element: DrivableElement): void;
  /** Call once the component has mounted, and the element has its settings. */
  onMounted(): void;
  /** Gives the element the keys. Call it before the children render with what they stand for. */
  passKeys(element: DrivableElement): void;
  /** Takes an error that Vue has captured. */
  onCatch(...captured: Captured): void;
}

interface VueFailure extends Failure {
  /** Set if the error came through a catcher. */
  captured?: Captured;
}

/** The root components of the applications that have a boundary. */
const roots = new Set<WeakRef<Instance>>();
const knownRoots = new WeakSet<Instance>();

const watchTyping = typingWatcher((nodes) =>
  [...roots].flatMap((reference) => {
    const root = reference.deref();
    if (root && !root.isUnmounted) return instancesAround(nodes, root);
    roots.delete(reference);
    return [];
  }),
);

function watchTypingAround({ root, vnode }: Instance): void {
  if (root && !knownRoots.has(root)) {
    knownRoots.add(root);
    roots.add(new WeakRef(root));
  }
  watchTyping(vnode.el as Node | undefined);
}

/** Stands between a component and its element: gives the element Vue's errors, and the component the element's state. */
export function useDriver(facade: Facade, view: View): VueDriver {
  const self = getCurrentInstance()!;
  const isOnServer = !!inject(ssrContextKey, null);
  const shown = shallowRef<CapturedDetail>();
  const fate = ref<Fate>();
  const retryCount = ref(0);
  const attempt = ref(0);
  const isOutdated = ref(false);
  // Vue's errors of the first render wait until the boundary has its place in the page.
  let pending: Captured[] | undefined = [];
  let element: DrivableElement;
  let repeats: Repeats | undefined;
  const retryInnerBoundaries = useRetries(shown, () => element[RESET]({ reason: 'ancestor' }));

  const children = (): Children => ({
    failedContent: facade.settings.failedContent,
    isTypedIn: isTypedIn(view.catcher()),
  });

  function passKeys(boundary: DrivableElement): void {
    const [before, keys] = [boundary.resetKeys, facade.settings.resetKeys ?? []];
    // Both this and the element's copy read each key, so a watcher follows a reactive array too.
    if (Array.isArray(keys) && areSameKeys(before, keys)) return;
    // Keys clear an error only once its fallback is on show.
    const willReset = boundary.hasError && !boundary.isUpdatePending;
    boundary.resetKeys = keys;
    if (!willReset || areSameKeys(before, boundary.resetKeys)) return;
    // The old children must not mount the next page, and what they throw as they go is no new failure.
    isOutdated.value = true;
    // The element refuses a reset in a loop of them.
    void boundary.updateComplete.then(() => (isOutdated.value = false));
  }

  function handOver(failure: Omit<VueFailure, 'source' | 'path'>): void {
    handOverTo(element, pathOfInstance(self), failure);
  }

  function onCatch(...captured: Captured): void {
    const [error, vm, info] = captured;
    // Nothing mounts on a server, so no element will ever take the error.
    if (isOnServer) return facade.onError({ error, vm, info });
    if (pending) return void pending.push(captured);
    const retry = children().isTypedIn ? repeatForError(error) : undefined;
    handOver({ error, captured, retry, isHandlers: isFromHandler(info) });
  }

  function fateOf(failure: VueFailure): Fate {
    const raisedIn = failure.captured?.[2] ?? HANDED_OVER;
    if (raisedIn === HANDED_OVER || failure.isHandlers) return fateAfter(failure, children());
    // Vue captures the rejection of an async watcher or hook too, and the component renders all the same.
    if (isFromSideEffect(raisedIn) && children().isTypedIn) return 'kept';
    return failure.path[0] === element ? 'unmounted' : 'remounted';
  }

  function onError(detail: BoundaryErrorDetail, failure: VueFailure): void {
    // An inner boundary may have declined an error that it captured, and this one has seen no component.
    const captured = failure.path[0] === element ? failure.captured : undefined;
    const [error, vm, info] = captured ?? [detail.error, null, detail.info.source];
    const latest = fateOf(failure);
    failure.isHandlers = isHandlersWork(failure);
    (repeats ??= new Repeats()).takeFrom(failure);
    fate.value = graver(fate.value, latest === 'kept' && !view.canStay() ? 'remounted' : latest);
    retryCount.value = element.retryCount;
    shown.value ??= { error, vm, info };
    asNobody(() => facade.onError({ error, vm, info }));
  }

  function onReset(detail: BoundaryResetDetail): void {
    repeats?.noteReset();
    if (view.catcher() && survivesReset(fate.value, detail.reason, children())) {
      retryInnerBoundaries();
      // The inner call comes after the post watchers that `@reset` sets off.
      queuePostFlushCb(() => queuePostFlushCb(() => repeats?.run(handOver)));
    } else {
      repeats?.drop();
      attempt.value++;
    }
    isOutdated.value = false;
    shown.value = fate.value = undefined;
    asNobody(() => facade.onReset(detail));
  }

  return {
    shown,
    fate,
    retryCount,
    attempt,
    isOutdated,
    passKeys,
    onCatch,
    attach(made) {
      element = made;
      // Custom elements fail as they connect, and the server's markup may have failed before hydration.
      for (const caught of made[DRIVE]({ ...view, onError, onReset })) onError(...caught);
    },
    onMounted() {
      const early = pending ?? [];
      pending = undefined;
      watchTypingAround(self);
      for (const captured of early) onCatch(...captured);
    },
  };
}

/*
 * Two things retry a failed boundary from outside: the reset of one around it whose content has
 * stayed mounted, and an edit under hot reload. Both raise a count that it watches.
 */

const RETRIES: InjectionKey<() => number> = Symbol.for('error-boundary-element.vue-retries');

/** How many edits a hot reload has applied. */
export const edits = ref(0);

/** Calls `retry` when one is due. Gives a function that retries the boundaries below this one. */
function useRetries(failure: Ref<unknown>, retry: () => void): () => void {
  const outer = inject(RETRIES, () => edits.value);
  const own = ref(0);
  provide(RETRIES, () => outer() + own.value);
  // The edit that has broken the content is no reason to retry it.
  watch([failure, outer], ([failed], [failedBefore]) => {
    if (failed && failed === failedBefore) queuePostFlushCb(() => retry());
  });
  return () => void own.value++;
}
