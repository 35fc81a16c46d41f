import {
  Component,
  createElement,
  useSyncExternalStore,
  type ReactNode,
  type RefCallback,
} from 'react';
import { followRouter } from '../shared/routers.js';
import { Boundary, type BoundaryProps } from './boundary.js';
import { fiberOf, isInSvg, routerAbove } from './fibers.js';
import type { ErrorBoundaryProps } from './props.js';

interface State {
  /** The tag came out as a plain element, as it does in MathML or in another window. */
  isTagUnusable: boolean;
}

/** Catches React's errors, those of handlers and effects, and all that `<error-boundary>` catches. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  /** Clears the error and brings the children back. `args` go to `onReset`. */
  readonly resetErrorBoundary = (...args: unknown[]): void => this.#boundary?.reset(args);

  /** Unlike a ref, this stays set while Suspense hides the boundary. */
  #boundary?: Boundary;
  readonly #keepBoundary = (boundary: Boundary | null): void => {
    if (boundary) this.#boundary = boundary;
  };
  readonly #onUnusableTag = (): void => this.setState({ isTagUnusable: true });
  #isInSvg?: boolean;

  override state: State = { isTagUnusable: false };

  override render(): ReactNode {
    if (this.#isInSvg === undefined) {
      this.#isInSvg = isInSvg(this);
      // Not on mount: a router's `<Form>` takes these methods as it renders.
      followRouter(routerAbove(fiberOf(this)), ['navigate', 'revalidate']);
    }
    return createElement(WrappedOrNot, {
      settings: this.props,
      hasWrapper: this.props.wrapper !== false && !this.state.isTagUnusable,
      isInSvg: this.#isInSvg,
      resetErrorBoundary: this.resetErrorBoundary,
      onUnusableTag: this.#onUnusableTag,
      handle: this.#keepBoundary,
    });
  }
}

const subscribeToNothing = () => (): void => {};

function WrappedOrNot({
  isInSvg,
  handle,
  ...props
}: BoundaryProps & { isInSvg: boolean; handle: RefCallback<Boundary> }): ReactNode {
  // A server cannot tell that it is inside `<svg>`, and hydration must render what the server did.
  const dropsWrapper = useSyncExternalStore(
    subscribeToNothing,
    () => isInSvg,
    () => false,
  );
  const hasWrapper = props.hasWrapper && !dropsWrapper;
  return createElement(Boundary, { ...props, hasWrapper, key: String(hasWrapper), ref: handle });
}
