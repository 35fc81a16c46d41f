import { Component, createElement, createRef, type ReactElement, type ReactNode } from 'react';
import { createUnplacedElement, isDrivable } from '../shared/element.js';
import { staysMounted } from '../shared/fate.js';
import { Catcher, type Origin } from './catcher.js';
import { ErrorBoundaryContext } from './context.js';
import { ReactDriver, type DrivenProps } from './driver.js';
import { fiberOf, pathFrom } from './fibers.js';
import { withKeys, type State } from './state.js';
import {
  AfterEffects,
  BeforeLayout,
  removeDroppedProps,
  renderFallback,
  wrapperProps,
} from './view.js';

export interface BoundaryProps extends DrivenProps {
  resetErrorBoundary: (...args: unknown[]) => void;
  onUnusableTag: () => void;
  /** Not a ref, which is unset while Suspense hides the boundary. */
  onMount: (driver: ReactDriver) => void;
}

/** Renders the children and the fallback, in an `<error-boundary>` or with no wrapper. Its driver sets its state. */
export class Boundary extends Component<BoundaryProps, State> {
  override state: State = {
    context: { didCatch: false, error: null, resetErrorBoundary: this.props.resetErrorBoundary },
    retryCount: 0,
    attempt: 0,
    resets: 0,
    keys: this.props.settings.resetKeys,
  };

  readonly #driver = new ReactDriver(this);
  readonly #wrapper = createRef<Element>();
  #retired?: ReactElement;

  static getDerivedStateFromProps({ settings }: BoundaryProps, state: State): State | null {
    return withKeys(state, settings.resetKeys);
  }

  override componentDidMount(): void {
    const driver = this.#driver;
    this.props.onMount(driver);
    // StrictMode and Suspense mount the same instance more than once.
    if (!driver.element) {
      const element = this.#wrapper.current ?? createUnplacedElement(() => pathFrom(fiberOf(this)));
      if (isDrivable(element)) driver.attach(element);
      else this.props.onUnusableTag();
    }
    driver.onCommit();
  }

  override componentDidUpdate({ settings }: BoundaryProps): void {
    const { element } = this.#driver;
    if (element) removeDroppedProps(element, settings, this.props.settings);
    this.#driver.onCommit();
  }

  override componentWillUnmount(): void {
    this.#driver.onUnmount();
  }

  override render(): ReactNode {
    const driver = this.#driver;
    const { settings, hasWrapper } = this.props;
    const { context, fate, attempt, resets, retryCount } = this.state;
    const { didCatch, error, resetErrorBoundary } = context;
    let content: ReactNode = this.#renderCatcher();
    // Most boundaries never fail, and React is much quicker with a single child.
    if (fate || resets) {
      content = [
        createElement(BeforeLayout, { key: 'before', run: driver.updateView }),
        attempt > 0 && this.#renderRetired(String(attempt - 1)),
        content,
        didCatch
          ? renderFallback(settings, { error, resetErrorBoundary, retryCount }, hasWrapper)
          : createElement(AfterEffects, { key: `after ${resets}`, run: driver.repeatFailedWork }),
      ];
    }
    if (hasWrapper) {
      const props = wrapperProps(settings, driver.shouldCatch, this.#wrapper);
      content = createElement('error-boundary', props, content);
    }
    return createElement(ErrorBoundaryContext.Provider, { value: context }, content);
  }

  /*
   * "Force error" in React's developer tools fails a catcher each time that it gets new props, and
   * each error renders this component. So a catcher that has no children left keeps its element.
   */

  #renderCatcher(): ReactNode {
    const driver = this.#driver;
    const { children, failedContent } = this.props.settings;
    const key = String(this.state.attempt);
    const failed = driver.catcher?.hasCaught ? driver.catcher.props.origin?.element : undefined;
    if (failed?.key === key) return failed;
    const mounted = staysMounted(this.state.fate, failedContent) && children;
    const origin: Origin = {};
    origin.element = createElement(Catcher, { key, driver, isRetired: false, origin }, mounted);
    return origin.element;
  }

  #renderRetired(key: string): ReactNode {
    if (this.#retired?.key === key) return this.#retired;
    return (this.#retired = createElement(Catcher, { key, driver: this.#driver, isRetired: true }));
  }
}
