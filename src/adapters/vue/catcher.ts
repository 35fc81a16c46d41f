import {
  Comment,
  defineComponent,
  getCurrentInstance,
  h,
  inject,
  onErrorCaptured,
  provide,
  watch,
  type ComponentInternalInstance,
  type ComponentPublicInstance,
  type InjectionKey,
  type PropType,
  type VNode,
  type VNodeChild,
  type WatchSource,
} from 'vue';
import { isNoise } from '../../routing/noise.js';
import { routeElsewhere } from '../../routing/uncaught.js';
import { isControlFlow } from '../../dom/thrown-value.js';
import { contentMark } from '../shared/component-path.js';
import { asNobody } from '../shared/element.js';
import { HANDED_OVER, isFromSideEffect } from './error-info.js';
import { errorHooksOf, pathOfInstance, UNPLACED } from './vnodes.js';

/** The arguments of an `errorCaptured` hook. */
export type Captured = [error: unknown, instance: ComponentPublicInstance | null, info: string];

type Hook = (...captured: Captured) => boolean | void;

/** What a catcher provides to the components below it. */
export const CATCH: InjectionKey<Hook> = Symbol.for('error-boundary-element.vue-catch');

/** The error that a boundary has caught and is telling its ancestors of. */
let passing: Captured | undefined;

/** A slot gives an array, which renders as a fragment, and `<Transition>` needs a single element. */
export function onlyChildOf(children: VNode[] | undefined): VNodeChild {
  const real = children?.filter(({ type }) => type !== Comment) ?? [];
  return real.length > 1 ? children : (real[0] ?? null);
}

/** Vue gives an error to the hooks above the component that raised it, so a slot needs one of its own. */
export const Content = defineComponent({
  name: 'ErrorBoundaryContent',
  props: { unwraps: Boolean },
  setup:
    (props, { slots }) =>
    () => {
      const children = slots.default?.();
      return props.unwraps ? onlyChildOf(children) : children;
    },
});

/** Hears Vue's errors from the content alone, which leaves the fallback's to the next boundary out. */
export const Catcher = defineComponent({
  name: 'ErrorBoundaryCatcher',
  props: {
    onCatch: { type: Function as PropType<(...captured: Captured) => void>, required: true },
    stopPropagation: Boolean,
    /** Gives the boundary's element, if that is no wrapper. */
    unplaced: { type: Function as PropType<() => Element | undefined>, required: true },
    /** Renders a single child as the root. */
    unwraps: Boolean,
  },
  setup(props, { slots }) {
    const self = getCurrentInstance()!;
    const hook: Hook = (...captured) => {
      if (passing && captured.every((value, index) => Object.is(value, passing![index])))
        return true;
      const [error, instance, info] = captured;
      if (isControlFlow(error)) return true;
      // Vue also captures a watcher's cancelled request and a handler's refused clipboard.
      const isNoFailure = isFromSideEffect(info) && isNoise(error);
      const isLate = info !== HANDED_OVER && isDiscarded(instance?.$ ?? self);
      const isTaken = !isNoFailure && !isLate && !isAnothers(captured);
      if (isTaken) props.onCatch(...captured);
      if (!isTaken || !props.stopPropagation) asNobody(() => passOn(self, captured));
      return false;
    };
    onErrorCaptured(hook);
    provide(CATCH, hook);
    Reflect.set(self, UNPLACED, () => props.unplaced());
    return () => h(Content, { unwraps: props.unwraps }, slots);
  },
});

/**
 * A handler that writes to a store runs the store's subscribers, and Vue captures what they throw.
 * If the build plugin has marked the error as another component's, this gives it to that one.
 */
function isAnothers([error, instance, info]: Captured): boolean {
  if (!instance?.$ || !isFromSideEffect(info) || typeof document === 'undefined') return false;
  return routeElsewhere(error, () => [contentMark(), ...pathOfInstance(instance.$)]);
}

/**
 * True if a boundary has unmounted the content that held this component. Vue gives a request of
 * that content which fails later to the next boundary out, or to the one that has been reset.
 */
function isDiscarded(instance: ComponentInternalInstance | null): boolean {
  while (instance && !(UNPLACED in instance)) instance = instance.parent;
  return !!instance?.isUnmounted;
}

/**
 * Does what Vue does with an error that a hook lets pass. Vue's development build
 * would end by throwing it again, which aborts the render of all healthy siblings.
 */
function passOn(from: ComponentInternalInstance, captured: Captured): void {
  const outer = passing;
  passing = captured;
  try {
    for (let ancestor = from.parent; ancestor; ancestor = ancestor.parent) {
      if (errorHooksOf<Hook>(ancestor).some((hook) => hook(...captured) === false)) return;
    }
    const { errorHandler } = from.appContext.config;
    if (errorHandler) errorHandler(...captured);
    else console.error(captured[0]);
  } finally {
    passing = outer;
  }
}

/**
 * Gives a function that hands an error to the nearest boundary. With `source`, a
 * ref or a getter, each value other than `null` or `undefined` is handed over too.
 */
export function useErrorHandler(source?: WatchSource<unknown>): (error: unknown) => void {
  const instance = getCurrentInstance();
  if (!instance) throw new Error('useErrorHandler() must be called in setup().');
  const hook = inject(CATCH, undefined);
  const handOver = (error: unknown): void => {
    const captured: Captured = [error, instance.proxy, HANDED_OVER];
    if (hook?.(...captured) !== false) passOn(instance, captured);
  };
  if (source) watch(source, (error) => error != null && handOver(error), { immediate: true });
  return handOver;
}
