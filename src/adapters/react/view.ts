import {
  Component,
  createElement,
  Fragment,
  useEffect,
  version,
  type ComponentType,
  type ReactNode,
} from 'react';
import type { ErrorBoundaryProps, FallbackProps } from './props.js';

/* The pieces that a boundary renders around its children. */

/** With none of the three props, the element's default shows. */
export const hasFallback = (settings: ErrorBoundaryProps): boolean =>
  !!(settings.fallbackRender || settings.FallbackComponent) || settings.fallback !== undefined;

export function renderFallback(
  settings: ErrorBoundaryProps,
  props: Required<FallbackProps>,
  hasWrapper: boolean,
): ReactNode {
  if (!hasFallback(settings)) return null;
  const { fallbackRender, FallbackComponent, fallback } = settings;
  let content = fallback;
  if (fallbackRender) content = fallbackRender(props);
  else if (FallbackComponent)
    content = createElement(FallbackComponent as ComponentType<typeof props>, props);
  return hasWrapper
    ? createElement(
        'div',
        { key: 'fallback', slot: 'fallback', style: { display: 'contents' } },
        content,
      )
    : createElement(Fragment, { key: 'fallback' }, content);
}

// React 18 would write a function into an attribute.
const SETS_PROPERTIES = parseInt(version) >= 19;

/** The props of the `<error-boundary>`, but for its ref. */
export function wrapperProps(
  settings: ErrorBoundaryProps,
  shouldCatch: ErrorBoundaryProps['shouldCatch'],
): object {
  const { stopPropagation, catchResources, failedContent, id, className, style, lang } = settings;
  const props: Record<string, unknown> = {
    id,
    // React 18 does not translate `className` for a custom element.
    class: className,
    style,
    lang,
    'stop-propagation': stopPropagation ? '' : undefined,
    'catch-resources': catchResources === true ? '' : catchResources || undefined,
    'failed-content': failedContent === 'keep' ? 'keep' : undefined,
    shouldCatch: SETS_PROPERTIES ? shouldCatch : undefined,
    // The element may have set `has-error` before hydration.
    suppressHydrationWarning: true,
  };
  for (const name in settings) {
    // As text, since on a custom element React 19 would take a boolean for presence or absence.
    if (name.startsWith('data-')) props[name] = Reflect.get(settings, name)?.toString();
  }
  return props;
}

/** React 19 sets these two as properties, so one that is taken away would read "undefined". */
export function removeDroppedProps(
  wrapper: Element,
  before: ErrorBoundaryProps,
  now: ErrorBoundaryProps,
): void {
  for (const name of ['id', 'lang'] as const)
    if (before[name] !== now[name] && now[name] == null) wrapper.removeAttribute(name);
}

/**
 * Calls `run` in each commit once the DOM has changed, before the layout effects and the
 * `autoFocus` of its later siblings. Their parent's own lifecycle would come after those.
 */
export class BeforeLayout extends Component<{ run: () => void }> {
  override componentDidMount(): void {
    this.props.run();
  }

  override componentDidUpdate(): void {
    this.props.run();
  }

  override render(): null {
    return null;
  }
}

/** Calls `run` once it has mounted, after the effects of its earlier siblings. */
export function AfterEffects({ run }: { run: () => void }): null {
  useEffect(run, [run]);
  return null;
}
