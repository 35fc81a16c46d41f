import {
  Component,
  createElement,
  createRef,
  version,
  type ErrorInfo,
  type ReactNode,
} from 'react';
import { fire } from '../../boundary/events.js';
import type {
  BoundaryErrorDetail,
  BoundaryErrorEvent,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../element.js';
import { isBoundary } from '../../routing/boundary.js';
import { asNobody } from '../shared/as-nobody.js';
import { causeOf, checkFailedContent, staysMounted, type Cause } from '../shared/cause.js';
import { handOverTo } from '../shared/component-path.js';
import { canHide, nodesToHide } from '../shared/content-nodes.js';
import { HiddenNodes } from '../shared/hidden-nodes.js';
import { createUnplacedElement } from '../shared/unplaced-element.js';
import { Catcher } from './catcher.js';
import { ErrorBoundaryContext } from './context.js';
import { earlyErrorsOf, listenForEarlyErrors } from './early-errors.js';
import { BeforeLayout, hasFallback, renderFallback } from './fallback.js';
import { boundariesIn, fiberOf, nodesOf, pathFrom } from './fibers.js';
import { hasFocus, holdFocus } from './focus.js';
import { retryOnEdit } from './hot-reload.js';
import { isPagePart } from './place.js';
import type { ErrorBoundaryProps, ResetDetails } from './props.js';
import { withError, withKeys, withoutChildren, type State } from './state.js';

export interface BoundaryProps {
  settings: ErrorBoundaryProps;
  /** Stays the same for the life of the component. */
  hasWrapper: boolean;
  resetErrorBoundary: (...args: unknown[]) => void;
  onUnusableTag: () => void;
  /** Not a ref, which is unset while Suspense hides the boundary. */
  onMount: (boundary: Boundary) => void;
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
  readonly #hidden: HiddenNodes = new HiddenNodes(() => {
    const nodes = nodesOf(this.#catcher);
    // Not in `componentWillUnmount`, which React also calls as Suspense hides the boundary.
    if (!nodes) this.#hidden.isOn = false;
    // Hidden children go on, and may open a dialog.
    else if (!canHide(nodes, this.props.hasWrapper)) this.setState(withoutChildren);
    return nodesToHide(nodes, this.props.hasWrapper);
  });
  // Unlike refs, these two stay set while Suspense hides the boundary.
  #element?: ErrorBoundaryElement;
  #catcher: Catcher | null = null;
  /** React's errors of this commit. They wait for the element's ref, which is set after them. */
  readonly #pending: [unknown, ErrorInfo, Catcher][] = [];
  /** React's info for the error that is being handed to the element. */
  #reactInfo?: ErrorInfo;
  /** The catcher of the last error that React raised, until a reset. */
  #failedCatcher?: Catcher;

  override state: State = {
    context: this.#healthy,
    attempt: 0,
    keys: this.props.settings.resetKeys,
  };

  /** As of the last commit since the first error. `state` may be that of a pending transition. */
  #shown?: State;

  static getDerivedStateFromProps({ settings }: BoundaryProps, state: State): State | null {
    return withKeys(state, settings.resetKeys);
  }

  constructor(props: BoundaryProps) {
    super(props);
    listenForEarlyErrors();
  }

  reset(args: unknown[]): void {
    this.#element?.reset(...args);
  }

  override componentDidMount(): void {
    this.props.onMount(this);
    // StrictMode and Suspense mount the same instance more than once.
    if (!this.#element) {
      const element = this.#wrapper.current ?? createUnplacedElement(() => pathFrom(fiberOf(this)));
      if (isBoundary(element)) this.#attach(element);
      else this.props.onUnusableTag();
    }
    this.#sync();
  }

  override componentDidUpdate(): void {
    this.#sync();
  }

  override componentWillUnmount(): void {
    retryOnEdit(this.#retry, false);
  }

  override render(): ReactNode {
    const { settings, hasWrapper } = this.props;
    const { context, cause, attempt } = this.state;
    const children = staysMounted(cause, settings.failedContent) && settings.children;
    let content: ReactNode = this.#renderCatcher(attempt, children);
    // Most boundaries never fail, and React is much quicker with a single child.
    if (cause || attempt || this.#shown) {
      content = [
        createElement(BeforeLayout, { key: 'before', run: this.#updateView }),
        attempt > 0 && this.#renderCatcher(attempt - 1, null),
        content,
        context.didCatch && renderFallback(settings, context, hasWrapper),
      ];
    }
    return createElement(
      ErrorBoundaryContext.Provider,
      { value: context },
      hasWrapper ? createElement('error-boundary', this.#attributes(), content) : content,
    );
  }

  #renderCatcher(attempt: number, children: ReactNode): ReactNode {
    return createElement(Catcher, {
      key: attempt,
      children,
      isRetired: attempt !== this.state.attempt,
      unplaced: this.#unplaced,
      hasFocus: this.#hasFocus,
      onMount: this.#onCatcherMount,
      onCatch: this.#onCatch,
      take: this.#take,
    });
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
    this.#element = element;
    const early = earlyErrorsOf(element);
    // In React 18 the element had no `shouldCatch` yet. On the retry it has, and passes the error on.
    if (!element.shouldCatch && early.some(({ error, info }) => !this.#shouldCatch(error, info)))
      element.reset();
    else for (const detail of early) this.#fail(detail);
    element.shouldCatch = this.#shouldCatch;
    element.addEventListener('boundary-error', this.#onElementError);
    element.addEventListener('boundary-reset', this.#onElementReset);
  }

  /** Passes props and React's errors to the element. */
  #sync(): void {
    const element = this.#element;
    if (!element) return;
    const { settings, hasWrapper } = this.props;
    checkFailedContent(element, settings.failedContent);
    if (!hasWrapper) element.stopPropagation = settings.stopPropagation;
    element.resetKeys = settings.resetKeys;
    this.#hidden.isOn = this.state.cause === 'handler' && settings.failedContent !== 'keep';
    retryOnEdit(this.#retry, this.state.context.didCatch);
    this.#handOver();
    // React users expect a change of keys to take effect within the same commit.
    if (this.state.context.didCatch) element.performUpdate();
  }

  get #showsFallback(): boolean {
    return !!this.#shown?.context.didCatch;
  }

  /** The element may update before React does, and its default fallback must not flash by. */
  #chooseFallback(element: ErrorBoundaryElement): void {
    const waits = hasFallback(this.props.settings) && !this.#showsFallback;
    element.fallbackRender = waits ? showNothing : undefined;
  }

  /** Shows what React has just mounted, so that it can take the focus and measure itself. */
  readonly #updateView = (): void => {
    const element = this.#element;
    const { context, attempt } = this.state;
    const hasChanged = context.didCatch !== this.#showsFallback;
    const keepsChildren = attempt === this.#shown?.attempt;
    this.#shown = this.state;
    if (!element || !hasChanged) return;
    // After a reset in a transition, React keeps the fallback until the children are ready.
    // The element's view waits for that commit, or it would show a blank in the meantime.
    Object.assign(element, { shouldUpdate: () => element.hasError || !this.#showsFallback });
    if (!context.didCatch) this.#hidden.isOn = false;
    this.#chooseFallback(element);
    element.requestUpdate();
    element.performUpdate();
    // The element has reset the boundaries in its slot, but knows of none in a portal or unwrapped.
    if (!context.didCatch && keepsChildren)
      for (const inner of boundariesIn(this.#catcher)) (inner as typeof element).reset();
  };

  #handOver(): void {
    const boundary = this.#element;
    if (!boundary || !this.#pending.length) return;
    const holder = this.#failedCatcher?.hadFocus ? holdFocus(boundary) : undefined;
    try {
      for (const [error, info, catcher] of this.#pending.splice(0)) {
        const componentStack = info.componentStack ?? '';
        const asCaught = { boundary, element: boundary, source: 'manual', componentStack } as const;
        // The children are gone, so an unwanted error has to go to the next boundary of React's.
        if (!this.#shouldCatch(error, asCaught)) throw error;
        this.#reactInfo = info;
        if (!catcher.props.isRetired) boundary.showError(error, { log: false });
        // The old children's cleanup is no reason to hide the new ones.
        else fire(boundary, 'boundary-error', { error, info: asCaught }, !boundary.stopPropagation);
      }
    } finally {
      holder?.remove();
    }
  }

  #fail({ error, info }: BoundaryErrorDetail): void {
    const reactInfo = this.#reactInfo;
    this.#reactInfo = undefined;
    const latest = reactInfo ? 'framework' : this.#causeOf(info);
    // It has none if the error is a retired catcher's, or if an earlier listener has reset it.
    if (info.boundary.hasError) {
      this.#chooseFallback(info.boundary);
      this.setState((state) => withError(state, error, latest));
    }
    asNobody(() => this.props.settings.onError?.(error, reactInfo ?? info));
  }

  #causeOf(info: BoundaryErrorDetail['info']): Cause {
    const { settings, hasWrapper } = this.props;
    // The fallback of a whole page cannot stand beside that page.
    if (!hasWrapper && nodesOf(this.#catcher)?.inPlace.some(isPagePart)) return 'framework';
    const cause = causeOf(info, settings.failedContent);
    if (cause !== 'handler' || settings.failedContent === 'keep') return cause;
    return canHide(nodesOf(this.#catcher), hasWrapper) ? cause : 'content';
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

  readonly #retry = (): void => this.#element?.reset();

  readonly #onCatcherMount = (catcher: Catcher): void => {
    this.#catcher = catcher;
    // After an edit, a hot reload replaces each failed catcher, to try the corrected code.
    if (this.#failedCatcher && this.#failedCatcher !== catcher) this.#retry();
  };

  readonly #onCatch = (error: unknown, info: ErrorInfo, catcher: Catcher): void => {
    if (!catcher.props.isRetired) this.#failedCatcher = catcher;
    this.#pending.push([error, info, catcher]);
    this.#handOver();
  };

  readonly #take = (error: unknown): boolean => {
    const element = this.#element;
    if (!element || this.props.settings.failedContent !== 'keep') return false;
    handOverTo(element, pathFrom(fiberOf(this)), { error, log: true });
    return true;
  };

  readonly #hasFocus = (): boolean => !!this.#element && hasFocus(this.#element);

  readonly #onElementError = ({ detail }: BoundaryErrorEvent): void => {
    if (detail.info.boundary === this.#element) this.#fail(detail);
  };

  readonly #onElementReset = ({ detail }: BoundaryResetEvent): void => {
    const { onReset, resetKeys } = this.props.settings;
    this.#failedCatcher = undefined;
    const details: ResetDetails =
      detail.reason === 'keys'
        ? { reason: 'keys', prev: this.state.previousKeys, next: resetKeys }
        : { reason: 'imperative-api', args: 'args' in detail ? detail.args : [] };
    // Counted from the last commit, so that the catcher on show is the one that retires.
    const next = (this.#shown?.attempt ?? 0) + 1;
    try {
      asNobody(() => onReset?.(details));
    } finally {
      this.setState(({ attempt, cause }) => ({
        context: this.#healthy,
        cause: undefined,
        attempt: cause === 'handler' && detail.reason !== 'keys' ? attempt : next,
      }));
    }
  };
}
