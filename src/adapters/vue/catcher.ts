import {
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
  type WatchSource,
} from 'vue';

/** The arguments of an `errorCaptured` hook. */
export type Captured = [error: unknown, instance: ComponentPublicInstance | null, info: string];

type Hook = (...captured: Captured) => boolean | void;

const CATCH: InjectionKey<Hook> = Symbol('error-boundary');

/** The error that a boundary has caught and is telling its ancestors of. */
let passing: Captured | undefined;

/** Vue gives an error to the hooks above the component that raised it, so a slot needs one of its own. */
const Content = defineComponent({
  name: 'ErrorBoundaryContent',
  setup:
    (_, { slots }) =>
    () =>
      slots.default?.(),
});

/** Hears Vue's errors from the content alone, which leaves the fallback's to the next boundary out. */
export const Catcher = defineComponent({
  name: 'ErrorBoundaryCatcher',
  props: {
    onCatch: { type: Function as PropType<(...captured: Captured) => void>, required: true },
    stopPropagation: Boolean,
  },
  setup(props, { slots }) {
    const self = getCurrentInstance()!;
    const hook: Hook = (...captured) => {
      if (passing && captured.every((value, index) => Object.is(value, passing![index])))
        return true;
      props.onCatch(...captured);
      if (!props.stopPropagation) passOn(self, captured);
      return false;
    };
    onErrorCaptured(hook);
    provide(CATCH, hook);
    return () => h(Content, null, slots);
  },
});

/**
 * Does what Vue does with an error that a hook lets pass. Vue's development build
 * would end by throwing it again, which aborts the render of all healthy siblings.
 */
function passOn(from: ComponentInternalInstance, captured: Captured): void {
  const outer = passing;
  passing = captured;
  try {
    for (let ancestor = from.parent; ancestor; ancestor = ancestor.parent) {
      const hooks = (ancestor as { ec?: Hook[] | null }).ec ?? [];
      if (hooks.some((hook) => hook(...captured) === false)) return;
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
    const captured: Captured = [error, instance.proxy, 'useErrorHandler'];
    if (hook) hook(...captured);
    else passOn(instance, captured);
  };
  if (source) watch(source, (error) => error != null && handOver(error), { immediate: true });
  return handOver;
}
