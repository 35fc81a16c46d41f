import { Component, createElement, Fragment, type ReactNode } from 'react';
import type { ErrorBoundaryProps, FallbackProps } from './props.js';

/** With none of the three props, the element's default shows. */
export const hasFallback = (settings: ErrorBoundaryProps): boolean =>
  !!(settings.fallbackRender || settings.FallbackComponent) || settings.fallback !== undefined;

export function renderFallback(
  settings: ErrorBoundaryProps,
  { error, resetErrorBoundary }: FallbackProps,
  hasWrapper: boolean,
): ReactNode {
  if (!hasFallback(settings)) return null;
  const { fallbackRender, FallbackComponent, fallback } = settings;
  const props = { error, resetErrorBoundary };
  let content = fallback;
  if (fallbackRender) content = fallbackRender(props);
  else if (FallbackComponent) content = createElement(FallbackComponent, props);
  return hasWrapper
    ? createElement(
        'div',
        { key: 'fallback', slot: 'fallback', style: { display: 'contents' } },
        content,
      )
    : createElement(Fragment, { key: 'fallback' }, content);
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
