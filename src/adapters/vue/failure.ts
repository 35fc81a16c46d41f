import { getCurrentInstance, ref, shallowRef, type Ref } from 'vue';
import type {
  BoundaryErrorDetail,
  BoundaryErrorEvent,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../element.js';
import { areSameKeys } from '../../boundary/settings.js';
import { RESET } from '../../routing/boundary.js';
import { asNobody } from '../shared/as-nobody.js';
import { causeOf, graver, type Cause } from '../shared/cause.js';
import { handOverTo } from '../shared/component-path.js';
import type { Captured } from './catcher.js';
import { HANDED_OVER, isFromHandler } from './error-info.js';
import type { CapturedDetail, Host } from './props.js';
import { useRetries } from './retries.js';
import { pathOfInstance } from './vnodes.js';

export interface FailureState {
  /** The first error since the last reset. */
  failure: Ref<CapturedDetail | undefined>;
  cause: Ref<Cause | undefined>;
  /** The key of the content. A change mounts it afresh. */
  attempt: Ref<number>;
  /** True from a change of keys until the reset that it brings. The content is unmounted meanwhile. */
  isOutdated: Ref<boolean>;
  /** Gives the element the keys. Call it before the content renders with what they stand for. */
  passKeys(element: ErrorBoundaryElement): void;
  /** Takes an error that Vue has captured. */
  onCatch(...captured: Captured): void;
  /** Call once there is an element, with what it caught before anyone listened. */
  onReady(element: ErrorBoundaryElement): void;
  onBoundaryError(event: BoundaryErrorEvent): void;
  onBoundaryReset(event: BoundaryResetEvent): void;
}

/**
 * Follows an `<error-boundary>`, which holds the state: errors and resets go to it, and come
 * back as its events. `canStay` tells if the content may stay mounted after a handler's error.
 */
export function useFailure(host: Host, canStay: () => boolean): FailureState {
  const self = getCurrentInstance()!;
  const failure = shallowRef<CapturedDetail>();
  const cause = ref<Cause>();
  const attempt = ref(0);
  const isOutdated = ref(false);
  // Vue's errors of the first render, when there is no element to take them yet.
  const pending: Captured[] = [];
  let element: ErrorBoundaryElement | undefined;
  let handed: Captured | undefined;
  const retryInnerBoundaries = useRetries(failure, () => element?.[RESET]({ reason: 'ancestor' }));

  function passKeys(boundary: ErrorBoundaryElement): void {
    const [before, keys] = [boundary.resetKeys, host.settings.resetKeys ?? []];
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

  function onCatch(...captured: Captured): void {
    if (!element) return void pending.push(captured);
    handed = captured;
    handOverTo(element, pathOfInstance(self), { error: captured[0], log: false });
    handed = undefined;
  }

  function fail(detail: BoundaryErrorDetail): void {
    const [error, vm, info] = handed ?? [detail.error, null, detail.info.source];
    let latest = causeOf(detail.info, host.settings.failedContent);
    if (handed && info !== HANDED_OVER) latest = isFromHandler(info) ? 'handler' : 'framework';
    handed = undefined;
    cause.value = graver(cause.value, latest === 'handler' && !canStay() ? 'content' : latest);
    failure.value ??= { error, vm, info };
    asNobody(() => host.onError({ error, vm, info }));
  }

  return {
    failure,
    cause,
    attempt,
    isOutdated,
    passKeys,
    onCatch,
    onReady(made) {
      element = made;
      // The server's markup may have failed before hydration.
      const { error, info } = made;
      if (info && !failure.value) fail({ error, info });
      for (const captured of pending.splice(0)) onCatch(...captured);
    },
    onBoundaryError({ detail, currentTarget }) {
      if (detail.info.boundary === currentTarget) fail(detail);
    },
    onBoundaryReset({ detail }) {
      if (cause.value !== 'handler' || detail.reason === 'keys') attempt.value++;
      else retryInnerBoundaries();
      isOutdated.value = false;
      failure.value = cause.value = undefined;
      asNobody(() => host.onReset(detail));
    },
  };
}
