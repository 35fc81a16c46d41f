import {
  Component,
  createElement,
  createRef,
  version,
  type ErrorInfo,
  type ReactNode,
} from 'react';
import type {
  BoundaryErrorDetail,
  BoundaryErrorEvent,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../index.js';
import { Catcher } from './catcher.js';
import { ErrorBoundaryContext, type ErrorBoundaryContextType } from './context.js';
import { earlyErrorsOf, listenForEarlyErrors } from './early-errors.js';
import type { ErrorBoundaryProps, ResetDetails } from './props.js';

interface State {
  /** The context's value, so that it changes only with the error. */
  context: ErrorBoundaryContextType;
  /** Counts resets. Each mounts the children afresh. */
  attempt: number;
}

// React 18 would write a function into an attribute.
const SETS_PROPERTIES = parseInt(version) >= 19;
const showNothing = (): null => null;

/**
 * Catches React's errors and all that `<error-boundary>` catches. The element
 * holds the state: errors and resets go to it, and come back as its events.
 */
export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  /** Clears the error and mounts the children again. `args` go to `onReset`. */
  readonly resetErrorBoundary = (...args: unknown[]): void => this.#boundary?.reset(...args);

  readonly #healthy = { didCatch: false, error: null, resetErrorBoundary: this.resetErrorBoundary };
  readonly #ref = createRef<ErrorBoundaryElement>();
  /** Unlike the ref, this stays set while Suspense hides the element. */
  #boundary?: ErrorBoundaryElement;
  /** React's errors of this commit. They wait for the element's ref, which is set after them. */
  readonly #pending: [unknown, ErrorInfo][] = [];
  /** React's info for the error that is being handed to the element. */
  #reactInfo?: ErrorInfo;
  #previousKeys?: unknown[];
  #focusHolder?: HTMLElement;

  override state: State = { context: this.#healthy, attempt: 0 };

  constructor(props: ErrorBoundaryProps) {
    super(props);
    listenForEarlyErrors();
  }

  override componentDidMount(): void {
    const element = this.#ref.current!;
    // StrictMode and Suspense mount the same instance more than once.
    if (!this.#boundary) {
      const early = earlyErrorsOf(element);
      // In React 18 the element had no `shouldCatch` yet. On the retry it has, and passes the error on.
      if (!element.shouldCatch && early.some(({ error, info }) => !this.#shouldCatch(error, info)))
        element.reset();
      else for (const detail of early) this.#fail(detail);
      element.addEventListener('boundary-error', this.#onElementError);
      element.addEventListener('boundary-reset', this.#onElementReset);
      this.#boundary = element;
    }
    this.#sync();
  }

  override componentDidUpdate(previous: ErrorBoundaryProps): void {
    this.#previousKeys = previous.resetKeys;
    this.#sync();
  }

  override render(): ReactNode {
    const { children, stopPropagation, catchResources } = this.props;
    const { context, attempt } = this.state;
    const catcher = { key: attempt, onCatch: this.#onCatch, onBeforeUnmount: this.#holdFocus };
    return createElement(
      ErrorBoundaryContext.Provider,
      { value: context },
      createElement(
        'error-boundary',
        {
          ref: this.#ref,
          'stop-propagation': stopPropagation ? '' : undefined,
          'catch-resources': catchResources === true ? '' : catchResources || undefined,
          shouldCatch: SETS_PROPERTIES ? this.#shouldCatch : undefined,
          // The element may have set `has-error` before hydration.
          suppressHydrationWarning: true,
        },
        context.didCatch ? this.#renderFallback() : createElement(Catcher, catcher, children),
      ),
    );
  }

  get #hasFallback(): boolean {
    const { fallbackRender, FallbackComponent, fallback } = this.props;
    return !!(fallbackRender || FallbackComponent) || fallback !== undefined;
  }

  #renderFallback(): ReactNode {
    if (!this.#hasFallback) return null;
    const { fallbackRender, FallbackComponent, fallback } = this.props;
    const props = { error: this.state.context.error, resetErrorBoundary: this.resetErrorBoundary };
    let content = fallback;
    if (fallbackRender) content = fallbackRender(props);
    else if (FallbackComponent) content = createElement(FallbackComponent, props);
    return createElement('div', { slot: 'fallback', style: { display: 'contents' } }, content);
  }

  /** Passes props and React's errors to the element. */
  #sync(): void {
    const element = this.#boundary!;
    const { didCatch } = this.state.context;
    element.shouldCatch = this.#shouldCatch;
    element.resetKeys = this.props.resetKeys;
    // The element updates before React does, and its default fallback must not flash by.
    element.fallbackRender = this.#hasFallback && !didCatch ? showNothing : undefined;
    this.#handOver();
    // React users expect a change of keys to take effect within the same commit.
    if (didCatch) element.performUpdate();
  }

  #handOver(): void {
    const boundary = this.#boundary;
    if (!boundary) return;
    try {
      for (const [error, info] of this.#pending.splice(0)) {
        const componentStack = info.componentStack ?? '';
        // The children are gone, so an unwanted error has to go to the next boundary of React's.
        if (
          !this.#shouldCatch(error, {
            boundary,
            element: boundary,
            source: 'manual',
            componentStack,
          })
        )
          throw error;
        this.#reactInfo = info;
        boundary.showError(error, { log: false });
      }
    } finally {
      this.#focusHolder?.remove();
    }
  }

  #fail({ error, info }: BoundaryErrorDetail): void {
    const reactInfo = this.#reactInfo ?? info;
    this.#reactInfo = undefined;
    this.setState(({ context }) =>
      context.didCatch ? null : { context: { ...context, didCatch: true, error } },
    );
    this.props.onError?.(error, reactInfo);
  }

  readonly #shouldCatch = (error: unknown, info: BoundaryErrorDetail['info']): boolean => {
    try {
      return !!this.#reactInfo || this.props.shouldCatch?.(error, info) !== false;
    } catch (ownError) {
      console.error(ownError);
      return true;
    }
  };

  readonly #onCatch = (error: unknown, info: ErrorInfo): void => {
    this.#pending.push([error, info]);
    this.#handOver();
  };

  /** React removes the focused child before it tells of the error, so something must stand in. */
  readonly #holdFocus = (): void => {
    const element = this.#boundary;
    if (!element?.contains((element.getRootNode() as Document).activeElement)) return;
    this.#focusHolder = element.appendChild(element.ownerDocument.createElement('span'));
    this.#focusHolder.tabIndex = -1;
    this.#focusHolder.focus({ preventScroll: true });
  };

  readonly #onElementError = ({ detail }: BoundaryErrorEvent): void => {
    if (detail.info.boundary === this.#boundary) this.#fail(detail);
  };

  readonly #onElementReset = ({ detail }: BoundaryResetEvent): void => {
    const details: ResetDetails =
      detail.reason === 'keys'
        ? { reason: 'keys', prev: this.#previousKeys, next: this.props.resetKeys }
        : { reason: 'imperative-api', args: detail.reason === 'ancestor' ? [] : detail.args };
    try {
      this.props.onReset?.(details);
    } finally {
      this.setState(({ attempt }) => ({ context: this.#healthy, attempt: attempt + 1 }));
    }
  };
}
