import {
  Component,
  createElement,
  createRef,
  Fragment,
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
import { isBoundary } from '../../routing/boundary.js';
import { asNobody } from '../shared/as-nobody.js';
import { causeOf, graver, type Cause } from '../shared/cause.js';
import { handOverTo } from '../shared/component-path.js';
import { canHide, nodesToHide } from '../shared/content-nodes.js';
import { checkFailedContent, staysMounted } from '../shared/failed-content.js';
import { HiddenNodes } from '../shared/hidden-nodes.js';
import { createUnplacedElement } from '../shared/unplaced-element.js';
import { BeforeLayout } from './before-layout.js';
import { Catcher } from './catcher.js';
import { ErrorBoundaryContext, type ErrorBoundaryContextType } from './context.js';
import { earlyErrorsOf, listenForEarlyErrors } from './early-errors.js';
import { hasFallback, renderFallback } from './fallback.js';
import { fiberOf, nodesOf, pathFrom } from './fibers.js';
import { holdFocus } from './focus.js';
import type { ErrorBoundaryProps, ResetDetails } from './props.js';

export interface BoundaryProps {
  settings: ErrorBoundaryProps;
  /** Stays the same for the life of the component. */
  hasWrapper: boolean;
  resetErrorBoundary: (...args: unknown[]) => void;
  onUnusableTag: () => void;
}

interface State {
  /** The context's value, so that it changes only with the error. */
  context: ErrorBoundaryContextType;
  /** Unset while healthy. */
  cause?: Cause;
  /** The key of the children. A change mounts them afresh. */
  attempt: number;
}

// React 18 would write a function into an attribute.
const SETS_PROPERTIES = parseInt(version) >= 19;
const showNothing = (): null => null;

/**
 * Keeps React and an `<error-boundary>` in step. The element holds the
 * state: errors and resets go to it, and come back as its events.
 */
export class Boundary extends Component<BoundaryProps, State> {
  readonly #healthy = {
    didCatch: false,
    error: null,
    resetErrorBoundary: this.props.resetErrorBoundary,
  };
  readonly #wrapper = createRef<ErrorBoundaryElement>();
  readonly #catcher = createRef<Catcher>();
  readonly #hidden = new HiddenNodes(() =>
    nodesToHide(nodesOf(this.#catcher.current), this.props.hasWrapper),
  );
  /** Unlike the ref, this stays set while Suspense hides the element. */
  #element?: ErrorBoundaryElement;
  /** React's errors of this commit. They wait for the element's ref, which is set after them. */
  readonly #pending: [unknown, ErrorInfo][] = [];
  /** React's info for the error that is being handed to the element. */
  #reactInfo?: ErrorInfo;
  /** The catcher of the last error that React raised, until a reset. */
  #failedCatcher?: Catcher;
  #previousKeys?: unknown[];
  #releaseFocus?: () => void;
  /** As of the last commit. `state` may be that of a transition which is still pending. */
  #showsFallback = false;

  override state: State = { context: this.#healthy, attempt: 0 };

  constructor(props: BoundaryProps) {
    super(props);
    listenForEarlyErrors();
  }

  reset(args: unknown[]): void {
    this.#element?.reset(...args);
  }

  override componentDidMount(): void {
    // StrictMode and Suspense mount the same instance more than once.
    if (!this.#element) {
      const element = this.#wrapper.current ?? createUnplacedElement(() => pathFrom(fiberOf(this)));
      if (isBoundary(element)) this.#attach(element);
      else this.props.onUnusableTag();
    }
    this.#sync();
  }

  override componentDidUpdate(previous: BoundaryProps): void {
    this.#previousKeys = previous.settings.resetKeys;
    this.#sync();
  }

  override componentWillUnmount(): void {
    this.#hidden.isOn = false;
  }

  override render(): ReactNode {
    const { settings, hasWrapper } = this.props;
    const { context, cause, attempt } = this.state;
    const catcher = {
      key: attempt,
      ref: this.#catcher,
      unplaced: this.#unplaced,
      onMount: this.#onCatcherMount,
      onCatch: this.#onCatch,
      take: this.#take,
      onBeforeUnmount: this.#holdFocus,
    };
    const children = [
      createElement(BeforeLayout, { run: this.#updateView }),
      createElement(
        Catcher,
        catcher,
        staysMounted(cause, settings.failedContent) && settings.children,
      ),
      context.didCatch && renderFallback(settings, context, hasWrapper),
    ];
    return createElement(
      ErrorBoundaryContext.Provider,
      { value: context },
      hasWrapper
        ? createElement('error-boundary', this.#attributes(), ...children)
        : createElement(Fragment, null, ...children),
    );
  }

  #attributes(): object {
    const { stopPropagation, catchResources, failedContent } = this.props.settings;
    return {
      ref: this.#wrapper,
      'stop-propagation': stopPropagation ? '' : undefined,
      'catch-resources': catchResources === true ? '' : catchResources || undefined,
      'failed-content': failedContent === 'keep' ? 'keep' : undefined,
      shouldCatch: SETS_PROPERTIES ? this.#shouldCatch : undefined,
      // The element may have set `has-error` before hydration.
      suppressHydrationWarning: true,
    };
  }

  #attach(element: ErrorBoundaryElement): void {
    const early = earlyErrorsOf(element);
    // In React 18 the element had no `shouldCatch` yet. On the retry it has, and passes the error on.
    if (!element.shouldCatch && early.some(({ error, info }) => !this.#shouldCatch(error, info)))
      element.reset();
    else for (const detail of early) this.#fail(detail);
    element.addEventListener('boundary-error', this.#onElementError);
    element.addEventListener('boundary-reset', this.#onElementReset);
    // After a reset in a transition, React keeps the fallback until the children are ready.
    // The element's view waits for that commit, or it would show a blank in the meantime.
    Object.assign(element, { shouldUpdate: () => element.hasError || !this.#showsFallback });
    this.#element = element;
  }

  /** Passes props and React's errors to the element. */
  #sync(): void {
    const element = this.#element;
    if (!element) return;
    const { settings, hasWrapper } = this.props;
    checkFailedContent(element, settings.failedContent);
    if (!hasWrapper) element.stopPropagation = settings.stopPropagation;
    element.shouldCatch = this.#shouldCatch;
    element.resetKeys = settings.resetKeys;
    this.#chooseFallback(element);
    this.#hidden.isOn = this.state.cause === 'handler' && settings.failedContent !== 'keep';
    this.#handOver();
    // React users expect a change of keys to take effect within the same commit.
    if (this.state.context.didCatch) element.performUpdate();
  }

  /** The element may update before React does, and its default fallback must not flash by. */
  #chooseFallback(element: ErrorBoundaryElement): void {
    const waits = hasFallback(this.props.settings) && !this.state.context.didCatch;
    element.fallbackRender = waits ? showNothing : undefined;
  }

  /** Shows what React has just mounted, so that it can take the focus and measure itself. */
  readonly #updateView = (): void => {
    const element = this.#element;
    const { didCatch } = this.state.context;
    if (!element || didCatch === this.#showsFallback) return;
    this.#showsFallback = didCatch;
    if (!didCatch) this.#hidden.isOn = false;
    this.#chooseFallback(element);
    element.requestUpdate();
    element.performUpdate();
  };

  #handOver(): void {
    const boundary = this.#element;
    if (!boundary) return;
    try {
      for (const [error, info] of this.#pending.splice(0)) {
        const componentStack = info.componentStack ?? '';
        const asCaught = { boundary, element: boundary, source: 'manual', componentStack } as const;
        // The children are gone, so an unwanted error has to go to the next boundary of React's.
        if (!this.#shouldCatch(error, asCaught)) throw error;
        this.#reactInfo = info;
        boundary.showError(error, { log: false });
      }
    } finally {
      this.#releaseFocus?.();
      this.#releaseFocus = undefined;
    }
  }

  #fail({ error, info }: BoundaryErrorDetail): void {
    const reactInfo = this.#reactInfo;
    this.#reactInfo = undefined;
    const latest = reactInfo ? 'framework' : this.#causeOf(info);
    this.setState(({ context, cause }) => ({
      context: context.didCatch ? context : { ...context, didCatch: true, error },
      cause: graver(cause, latest),
    }));
    asNobody(() => this.props.settings.onError?.(error, reactInfo ?? info));
  }

  #causeOf(info: BoundaryErrorDetail['info']): Cause {
    const { settings, hasWrapper } = this.props;
    const cause = causeOf(info, settings.failedContent);
    if (cause !== 'handler' || settings.failedContent === 'keep') return cause;
    return canHide(nodesOf(this.#catcher.current), hasWrapper) ? cause : 'content';
  }

  readonly #unplaced = (): Element | undefined =>
    this.props.hasWrapper ? undefined : this.#element;

  readonly #shouldCatch = (error: unknown, info: BoundaryErrorDetail['info']): boolean => {
    try {
      return !!this.#reactInfo || this.props.settings.shouldCatch?.(error, info) !== false;
    } catch (ownError) {
      console.error(ownError);
      return true;
    }
  };

  /** After an edit, a hot reload replaces each failed catcher, to try the corrected code. */
  readonly #onCatcherMount = (catcher: Catcher): void => {
    if (this.#failedCatcher && this.#failedCatcher !== catcher) this.#element?.reset();
  };

  readonly #onCatch = (error: unknown, info: ErrorInfo, catcher: Catcher): void => {
    this.#failedCatcher = catcher;
    this.#pending.push([error, info]);
    this.#handOver();
  };

  readonly #take = (error: unknown): boolean => {
    const element = this.#element;
    if (!element || this.props.settings.failedContent !== 'keep') return false;
    handOverTo(element, pathFrom(fiberOf(this)), { error, log: true });
    return true;
  };

  readonly #holdFocus = (): void => {
    this.#releaseFocus = this.#element && holdFocus(this.#element);
  };

  readonly #onElementError = ({ detail }: BoundaryErrorEvent): void => {
    if (detail.info.boundary === this.#element) this.#fail(detail);
  };

  readonly #onElementReset = ({ detail }: BoundaryResetEvent): void => {
    const { onReset, resetKeys } = this.props.settings;
    this.#failedCatcher = undefined;
    const details: ResetDetails =
      detail.reason === 'keys'
        ? { reason: 'keys', prev: this.#previousKeys, next: resetKeys }
        : { reason: 'imperative-api', args: detail.reason === 'ancestor' ? [] : detail.args };
    try {
      asNobody(() => onReset?.(details));
    } finally {
      this.setState(({ attempt, cause }) => ({
        context: this.#healthy,
        cause: undefined,
        attempt: cause === 'handler' && detail.reason !== 'keys' ? attempt : attempt + 1,
      }));
    }
  };
}
