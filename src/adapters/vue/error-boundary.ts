import {
  defineComponent,
  h,
  onMounted,
  ref,
  resolveDynamicComponent,
  shallowRef,
  toRaw,
  watchPostEffect,
  type Component,
  type ComponentPublicInstance,
  type PropType,
  type SlotsType,
  type VNode,
  type VNodeChild,
} from 'vue';
import type {
  BoundaryErrorDetail,
  BoundaryErrorEvent,
  BoundaryResetDetail,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../index.js';
import { Catcher, type Captured } from './catcher.js';

interface CapturedDetail {
  error: unknown;
  vm: ComponentPublicInstance | null;
  info: string;
}

interface Slots {
  default?(): VNode[];
  fallback?(props: { error: unknown; resetErrorBoundary: (...args: unknown[]) => void }): VNode[];
  boundary?(props: {
    hasError: boolean;
    error: unknown;
    info: string;
    [param: string]: unknown;
  }): VNode[];
}

const wrap = (slot: string | undefined, content: VNodeChild): VNodeChild =>
  h('div', { slot, style: 'display:contents' }, [content]);

/**
 * Catches Vue's errors and all that `<error-boundary>` catches. The element
 * holds the state: errors and resets go to it, and come back as its events.
 */
export const ErrorBoundary = defineComponent({
  name: 'ErrorBoundary',
  props: {
    /** The component to show after an error. The `fallback` slot comes before it. */
    fallBack: [Object, Function, String] as PropType<Component | string>,
    /** The props of `fallBack`, also given to the `boundary` slot. */
    params: Object as PropType<Record<string, unknown>>,
    /** Called once for each error. `instance` is `null` for an error that Vue did not see. */
    onError: Function as PropType<(...captured: Captured) => void>,
    /** Keeps errors from ancestors' hooks, `errorHandler`, the console and the window. */
    stopPropagation: Boolean,
    /** Return `false` to pass an error on to the next boundary out. */
    shouldCatch: Function as PropType<NonNullable<ErrorBoundaryElement['shouldCatch']>>,
    /** A change of these clears the error. */
    resetKeys: null as unknown as PropType<readonly unknown[] | string | number>,
  },
  emits: ['error-captured', 'reset'] as unknown as {
    'error-captured': (detail: CapturedDetail) => true;
    reset: (detail: BoundaryResetDetail) => true;
  },
  slots: Object as SlotsType<Slots>,
  setup(props, { slots, emit, expose }) {
    const element = ref<ErrorBoundaryElement>();
    const failure = shallowRef<CapturedDetail>();
    // Counts resets. Each mounts the content afresh.
    const attempt = ref(0);
    // Vue's errors of the first render, when there is no element to take them yet.
    const pending: Captured[] = [];
    let handed: Captured | undefined;

    const resetErrorBoundary = (...args: unknown[]): void => element.value?.reset(...args);
    expose({ resetErrorBoundary });

    function onCatch(...captured: Captured): void {
      if (!element.value) return void pending.push(captured);
      handed = captured;
      element.value.showError(captured[0], { log: false });
      handed = undefined;
    }

    function onElementError({ detail, currentTarget }: BoundaryErrorEvent): void {
      if (detail.info.boundary === currentTarget) fail(detail);
    }

    function fail(detail: BoundaryErrorDetail): void {
      const [error, vm, info] = handed ?? [detail.error, null, detail.info.source];
      handed = undefined;
      failure.value ??= { error, vm, info };
      emit('error-captured', { error, vm, info });
      props.onError?.(error, vm, info);
    }

    function onElementReset({ detail }: BoundaryResetEvent): void {
      failure.value = undefined;
      attempt.value++;
      emit('reset', detail);
    }

    // The element copies the array, and so this follows a change within a reactive one too.
    watchPostEffect(() => {
      if (element.value) element.value.resetKeys = props.resetKeys;
    });

    onMounted(() => {
      // The server's markup may have failed before hydration.
      const { error, info } = element.value ?? {};
      if (info && !failure.value) fail({ error, info });
      for (const captured of pending.splice(0)) onCatch(...captured);
    });

    function renderContent(content: () => VNodeChild): VNodeChild {
      return h(
        Catcher,
        { key: attempt.value, onCatch, stopPropagation: props.stopPropagation },
        content,
      );
    }

    function renderChild(): VNodeChild {
      const failed = failure.value;
      if (slots.boundary) {
        const state = {
          hasError: !!failed,
          error: failed ? failed.error : null,
          info: failed?.info ?? '',
        };
        // The slot renders in both states, so it moves to wherever the element is showing.
        return wrap(
          failed && 'fallback',
          renderContent(() => slots.boundary?.({ ...state, ...props.params })),
        );
      }
      if (!failed) return renderContent(() => slots.default?.());
      if (slots.fallback)
        return wrap('fallback', slots.fallback({ error: failed.error, resetErrorBoundary }));
      if (!props.fallBack) return null;
      return wrap(
        'fallback',
        h(resolveDynamicComponent(toRaw(props.fallBack)) as Component, props.params),
      );
    }

    return () => {
      return h(
        'error-boundary',
        {
          ref: element,
          'stop-propagation': props.stopPropagation ? '' : undefined,
          '.shouldCatch': props.shouldCatch,
          onBoundaryError: onElementError,
          onBoundaryReset: onElementReset,
        },
        [renderChild()],
      );
    };
  },
});
