import {
  defineComponent,
  Fragment,
  getCurrentInstance,
  h,
  mergeProps,
  onBeforeMount,
  onMounted,
  queuePostFlushCb,
  resolveDynamicComponent,
  shallowRef,
  toRaw,
  watch,
  watchEffect,
  type Component,
  type PropType,
  type SlotsType,
  type VNode,
  type VNodeChild,
} from 'vue';
import type { ErrorBoundaryElement } from '../../element.js';
import { isBoundary } from '../../routing/boundary.js';
import { checkFailedContent, graver, staysMounted } from '../shared/cause.js';
import { canHide, nodesToHide } from '../shared/content-nodes.js';
import { HiddenNodes } from '../shared/hidden-nodes.js';
import { createUnplacedElement } from '../shared/unplaced-element.js';
import { Catcher, onlyChildOf } from './catcher.js';
import { useFailure } from './failure.js';
import type { CapturedDetail, Host, Slots } from './props.js';
import { nodesOf, pathOfInstance } from './vnodes.js';

const wrap = (slot: string | undefined, content: VNodeChild): VNode =>
  h('div', { key: 'fallback', slot, style: 'display:contents' }, [content]);

/** Renders the content and the fallback, in an `<error-boundary>` or with no wrapper. */
export const Boundary = defineComponent({
  name: 'ErrorBoundaryView',
  inheritAttrs: false,
  // Neither changes in the life of the component.
  props: { host: { type: Object as PropType<Host>, required: true }, hasWrapper: Boolean },
  slots: Object as SlotsType<Slots>,
  setup({ host, hasWrapper }, { slots, attrs }) {
    const self = getCurrentInstance()!;
    const { settings, resetErrorBoundary } = host;
    // `<Transition>` and `v-show` work on one root, which leaves no room for hidden content.
    const hasOneRoot = !hasWrapper && !!(self.vnode.transition || self.vnode.dirs);
    const unwraps = hasOneRoot || (!hasWrapper && Object.keys(attrs).length > 0);
    const wrapper = shallowRef<Element>();
    const element = shallowRef<ErrorBoundaryElement>();
    let catcher: VNode | undefined;

    const hides = (): boolean => settings.failedContent !== 'keep' && !slots.boundary;
    const canStay = (): boolean => !hides() || canHide(nodesOf(catcher), hasWrapper);
    const state = useFailure(host, canStay);
    const { failure, cause, attempt, isOutdated, onCatch, onBoundaryError, onBoundaryReset } =
      state;
    const hidden = new HiddenNodes(() => {
      // Hidden children go on, and may open a dialog.
      if (!canStay()) cause.value = graver(cause.value, 'content');
      return nodesToHide(nodesOf(catcher), hasWrapper);
    });
    const unplaced = (): Element | undefined => (hasWrapper ? undefined : element.value);

    function passSettings(): void {
      const boundary = element.value;
      if (!boundary) return;
      state.passKeys(boundary);
      checkFailedContent(boundary, settings.failedContent);
      if (hasWrapper) return;
      boundary.shouldCatch = settings.shouldCatch;
      boundary.stopPropagation = settings.stopPropagation;
    }

    // An inner boundary mounts first, and may pass an error on to this one.
    onBeforeMount(() => {
      if (hasWrapper) return;
      element.value = createUnplacedElement(() => pathOfInstance(self));
      element.value.addEventListener('boundary-error', onBoundaryError);
      element.value.addEventListener('boundary-reset', onBoundaryReset);
      passSettings();
    });
    onMounted(() => {
      const made = wrapper.value ?? element.value;
      if (!made || !isBoundary(made)) return host.onUnusableTag();
      host.onElement((element.value = made as ErrorBoundaryElement));
      passSettings();
      state.onReady(element.value);
    });
    watchEffect(passSettings);
    // This is queued ahead of the `mounted` hooks of what appears, which may measure itself.
    // A post watcher would wait for as long as a `<Suspense>` around it does.
    watch([failure, cause, hides, isOutdated], ([failed], [failedBefore]) =>
      queuePostFlushCb(() => {
        hidden.isOn = cause.value === 'handler' && !!catcher && hides();
        if (failed !== failedBefore) element.value?.performUpdate();
      }),
    );
    // What leaves by a transition outlasts its vnode, and must not come back into view.
    const onVnodeBeforeUnmount = (): void => hidden.abandon();

    function renderCatcher(content: () => VNodeChild): VNode {
      const { stopPropagation } = settings;
      const own = {
        key: attempt.value,
        onCatch,
        stopPropagation,
        unplaced,
        unwraps,
        onVnodeBeforeUnmount,
      };
      return (catcher = h(Catcher, hasWrapper ? own : { ...attrs, ...own }, content));
    }

    function renderFallback({ error }: CapturedDetail): VNode[] | undefined {
      if (slots.fallback) return slots.fallback({ error, resetErrorBoundary });
      const { fallBack, params } = settings;
      if (!fallBack) return undefined;
      return [h(resolveDynamicComponent(toRaw(fallBack)) as Component, params)];
    }

    /** This slot renders in both states, so it moves to wherever the element is showing. */
    function renderBoundarySlot(failed: CapturedDetail | undefined): VNode {
      const shown = {
        hasError: !!failed,
        error: failed ? failed.error : null,
        info: failed?.info ?? '',
      };
      const content = renderCatcher(() => slots.boundary?.({ ...shown, ...settings.params }));
      return hasWrapper ? wrap(failed && 'fallback', content) : content;
    }

    function renderChildren(): VNode[] {
      const failed = failure.value;
      catcher = undefined;
      if (slots.boundary) return isOutdated.value ? [] : [renderBoundarySlot(failed)];
      const mayStay = hasOneRoot ? !failed : staysMounted(cause.value, settings.failedContent);
      const content = mayStay && !isOutdated.value ? [renderCatcher(() => slots.default?.())] : [];
      const fallback = failed && renderFallback(failed);
      if (!fallback) return content;
      if (hasOneRoot) return fallback;
      return [
        ...content,
        hasWrapper ? wrap('fallback', fallback) : h(Fragment, { key: 'fallback' }, fallback),
      ];
    }

    return () => {
      const children = renderChildren();
      if (!hasWrapper) return hasOneRoot ? onlyChildOf(children) : children;
      const own = {
        ref: wrapper,
        'stop-propagation': settings.stopPropagation ? '' : undefined,
        'failed-content': settings.failedContent === 'keep' ? 'keep' : undefined,
        '.shouldCatch': settings.shouldCatch,
        onBoundaryError,
        onBoundaryReset,
      };
      return h('error-boundary', mergeProps(own, attrs), children);
    };
  },
});
