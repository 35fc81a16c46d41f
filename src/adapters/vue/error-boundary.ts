import {
  defineComponent,
  getCurrentInstance,
  h,
  inject,
  ref,
  ssrContextKey,
  type SlotsType,
} from 'vue';
import type { BoundaryResetDetail, ErrorBoundaryElement } from '../../element.js';
import { Boundary } from './boundary.js';
import { props, type CapturedDetail, type Facade, type Slots } from './props.js';
import { isInSvg } from './vnodes.js';

/** Catches Vue's errors, those of work that components start, and all that the element catches. */
export const ErrorBoundary = defineComponent({
  name: 'ErrorBoundary',
  props,
  emits: ['error-captured', 'reset'] as unknown as {
    'error-captured': (detail: CapturedDetail) => true;
    reset: (detail: BoundaryResetDetail) => true;
  },
  slots: Object as SlotsType<Slots>,
  setup(settings, { slots, emit, expose }) {
    const self = getCurrentInstance()!;
    // A server cannot tell that it is inside `<svg>`, and hydration must render what the server did.
    const isFreshMount = !self.vnode.el && !inject(ssrContextKey, null);
    const isTagUnusable = ref(isFreshMount && isInSvg(self));
    let element: ErrorBoundaryElement | undefined;

    const facade: Facade = {
      settings,
      resetErrorBoundary: (...args) => element?.reset(...args),
      onElement: (made) => (element = made),
      onUnusableTag: () => (isTagUnusable.value = true),
      onError(detail) {
        emit('error-captured', detail);
        settings.onError?.(detail.error, detail.vm, detail.info);
      },
      onReset: (detail) => emit('reset', detail),
    };
    expose({ resetErrorBoundary: facade.resetErrorBoundary });

    return () => {
      const hasWrapper = settings.wrapper && !isTagUnusable.value;
      return h(Boundary, { key: String(hasWrapper), facade, hasWrapper }, { ...slots });
    };
  },
});
