import {
  Component,
  createElement,
  Fragment,
  useEffect,
  version,
  type ComponentType,
  type ReactNode,
  type Ref,
} from 'react';
import { surroundingsOf } from './fibers.js';
import type { ErrorBoundaryProps, FallbackProps } from './props.js';

/* What a boundary renders around its children, and where its wrapper may stand. */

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

/** The props of the `<error-boundary>`. */
export function wrapperProps(
  settings: ErrorBoundaryProps,
  shouldCatch: ErrorBoundaryProps['shouldCatch'],
  ref: Ref<Element>,
): object {
  const { stopPropagation, catchResources, failedContent } = settings;
  const props: Record<string, unknown> = {
    ref,
    'stop-propagation': stopPropagation ? '' : undefined,
    'catch-resources': catchResources === true ? '' : catchResources || undefined,
    'failed-content': failedContent === 'keep' ? 'keep' : undefined,
    shouldCatch: SETS_PROPERTIES ? shouldCatch : undefined,
    // The element may have set `has-error` before hydration.
    suppressHydrationWarning: true,
  };
  // React compares every prop in every render, so only those that were given are passed on.
  for (const name in settings) {
    const value: unknown = Reflect.get(settings, name);
    if (name === 'id' || name === 'style' || name === 'lang') props[name] = value;
    // React 18 does not translate `className` for a custom element.
    else if (name === 'className') props.class = value;
    // As text, since on a custom element React 19 would take a boolean for presence or absence.
    else if (name.startsWith('data-')) props[name] = value?.toString();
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

/**
 * Where a boundary stands, as far as that decides about its wrapper:
 *
 * - `html`: an element may stand here. So it is on a server too, which cannot tell.
 * - `svg`: an element may be parsed here, but nothing in it is drawn.
 * - `closed`: no element may stand here, or the renderer has none.
 */
export type ParentKind = 'html' | 'svg' | 'closed';

const SVG = 'http://www.w3.org/2000/svg';
const CLOSED_PARENTS: unknown[] = ['#document', 'html', 'head', 'select', 'optgroup'];
const PAGE_PARTS: unknown[] = ['html', 'head', 'body'];

/** True for children that no element may stand around. A server can tell this too. */
export const hasPagePart = (children: ReactNode): boolean =>
  (Array.isArray(children) ? children : [children]).some((child) =>
    PAGE_PARTS.includes((child as { type?: unknown })?.type),
  );

export const isPagePart = (node: Node): boolean => PAGE_PARTS.includes((node as Element).localName);

/** The kind of parent of a class's instance. It works during the first render. */
export function parentKindOf(instance: object): ParentKind {
  const { tags, container: nearest, isOfReactDom } = surroundingsOf(instance);
  if (!isOfReactDom) return 'closed';
  if (CLOSED_PARENTS.includes(tags[0] ?? nearest?.nodeName?.toLowerCase())) return 'closed';
  const edge = [...tags, nearest?.localName].find(
    (tag) => tag === 'svg' || tag === 'foreignObject',
  );
  return (edge ? edge === 'svg' : nearest?.namespaceURI === SVG) ? 'svg' : 'html';
}
