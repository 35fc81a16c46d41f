import {
  camelize,
  defineComponent,
  Fragment,
  getCurrentInstance,
  h,
  mergeProps,
  onActivated,
  onBeforeMount,
  onDeactivated,
  onMounted,
  onUnmounted,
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
import { pathOf } from '../../routing/tree.js';
import { canHide, elementsOfContent, HiddenNodes, nodesToHide } from '../shared/content-nodes.js';
import { createUnplacedElement, isDrivable, type DrivableElement } from '../shared/element.js';
import { checkFailedContent, graver, staysMounted } from '../shared/fate.js';
import { Catcher, onlyChildOf } from './catcher.js';
import { useDriver } from './driver.js';
import type { CapturedDetail, Facade, Slots } from './props.js';
import { nodesOf, pathOfInstance } from './vnodes.js';

/** Vue would write a prop that a component does not declare into its HTML, unless that is a plain function. */
function takesRetryCount(component: Component): boolean {
  const { props } = component as { props?: string[] | object };
  if (!props) return typeof component === 'function';
  return (Array.isArray(props) ? props : Object.keys(props)).some(
    (name) => camelize(name) === 'retryCount',
  );
}

const wrap = (slot: string | undefined, content: VNodeChild): VNode =>
  h('div', { key: 'fallback', slot, style: 'display:contents' }, [content]);

/** Renders the content and the fallback, in an `<error-boundary>` or with no wrapper. */
export const Boundary = defineComponent({
  name: 'ErrorBoundaryView',
  inheritAttrs: false,
  // Neither changes in the life of the component.
  props: { facade: { type: Object as PropType<Facade>, required: true }, hasWrapper: Boolean },
  slots: Object as SlotsType<Slots>,
  setup({ facade, hasWrapper }, { slots, attrs }) {
    const self = getCurrentInstance()!;
    const { settings, resetErrorBoundary } = facade;
    // `<Transition>` and `v-show` work on one root, which leaves no room for hidden content.
    const hasOneRoot = !hasWrapper && !!(self.vnode.transition || self.vnode.dirs);
    const unwraps = hasOneRoot || (!hasWrapper && Object.keys(attrs).length > 0);
    const wrapper = shallowRef<Element>();
    const element = shallowRef<DrivableElement>();
    let catcher: VNode | undefined;
    let fallback: VNode[] = [];

    const hides = (): boolean => settings.failedContent !== 'keep' && !slots.boundary;
    const canStay = (): boolean => !hides() || canHide(nodesOf(catcher), hasWrapper);
    const driver = useDriver(facade, {
      canStay,
      catcher: () => catcher?.component,
      hasFallback: () => !hasWrapper || !!(slots.fallback || slots.boundary || settings.fallBack),
      isInFallback(focused) {
        const around = pathOf(focused);
        return fallback.some((vnode) =>
          nodesToHide(nodesOf(vnode), false).some((node) => around.includes(node)),
        );
      },
      contentElements: hasWrapper ? undefined : () => elementsOfContent(nodesOf(catcher)),
      isMounted: hasWrapper ? undefined : () => pathOfInstance(self).at(-1)?.isConnected ?? false,
    });
    const { shown, fate, retryCount, attempt, isOutdated, onCatch } = driver;
    const hidden = new HiddenNodes(() => {
      // Hidden children go on, and may open a dialog.
      if (!canStay()) fate.value = graver(fate.value, 'remounted');
      return nodesToHide(nodesOf(catcher), hasWrapper);
    });
    const unplaced = (): Element | undefined => (hasWrapper ? undefined : element.value);

    function passSettings(): void {
      const boundary = element.value;
      if (!boundary) return;
      driver.passKeys(boundary);
      boundary.autoRetry = settings.autoRetry;
      checkFailedContent(boundary, settings.failedContent);
      if (hasWrapper) return;
      boundary.shouldCatch = settings.shouldCatch;
      boundary.stopPropagation = settings.stopPropagation;
    }

    // An inner boundary mounts first, and may pass an error on to this one.
    onBeforeMount(() => {
      if (hasWrapper) return;
      element.value = createUnplacedElement(() => pathOfInstance(self));
      passSettings();
      driver.attach(element.value);
    });
    onMounted(() => {
      const made = wrapper.value ?? element.value;
      if (!made || !isDrivable(made)) return facade.onUnusableTag();
      facade.onElement((element.value = made));
      passSettings();
      if (hasWrapper) driver.attach(made);
      driver.onMounted();
    });
    if (!hasWrapper) {
      // This element never connects, so it would not notice when to start or stop `auto-retry`.
      const update = (): void =>
        queuePostFlushCb(() => element.value?.hasError && element.value.requestUpdate());
      for (const onChange of [onMounted, onActivated, onDeactivated, onUnmounted]) onChange(update);
    }
    watchEffect(passSettings);
    // This is queued ahead of the `mounted` hooks of what appears, which may measure itself.
    // A post watcher would wait for as long as a `<Suspense>` around it does.
    watch([shown, fate, hides, isOutdated], ([failed], [failedBefore]) =>
      queuePostFlushCb(() => {
        hidden.isOn = fate.value === 'kept' && !!catcher && hides();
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
      const count = { retryCount: retryCount.value };
      if (slots.fallback) return slots.fallback({ error, resetErrorBoundary, ...count });
      const { fallBack, params } = settings;
      if (!fallBack) return undefined;
      const component = resolveDynamicComponent(toRaw(fallBack)) as Component;
      return [h(component, takesRetryCount(component) ? { ...count, ...params } : params)];
    }

    /** This slot renders in both states, so it moves to wherever the element is showing. */
    function renderBoundarySlot(failed: CapturedDetail | undefined): VNode {
      const state = {
        retryCount: retryCount.value,
        hasError: !!failed,
        error: failed ? failed.error : null,
        info: failed?.info ?? '',
      };
      const content = renderCatcher(() => slots.boundary?.({ ...state, ...settings.params }));
      return hasWrapper ? wrap(failed && 'fallback', content) : content;
    }

    function renderChildren(): VNode[] {
      const failed = shown.value;
      catcher = undefined;
      fallback = [];
      if (slots.boundary) return isOutdated.value ? [] : [renderBoundarySlot(failed)];
      const mayStay = hasOneRoot ? !failed : staysMounted(fate.value, settings.failedContent);
      const content = mayStay && !isOutdated.value ? [renderCatcher(() => slots.default?.())] : [];
      const rendered = failed && renderFallback(failed);
      if (!rendered) return content;
      if (hasOneRoot) return (fallback = rendered);
      fallback = [
        hasWrapper ? wrap('fallback', rendered) : h(Fragment, { key: 'fallback' }, rendered),
      ];
      return [...content, ...fallback];
    }

    return () => {
      const children = renderChildren();
      if (!hasWrapper) return hasOneRoot ? onlyChildOf(children) : children;
      const own = {
        ref: wrapper,
        'stop-propagation': settings.stopPropagation ? '' : undefined,
        'failed-content': settings.failedContent === 'keep' ? 'keep' : undefined,
        '.shouldCatch': settings.shouldCatch,
      };
      return h('error-boundary', mergeProps(own, attrs), children);
    };
  },
});
