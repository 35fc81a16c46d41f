import {
  Component,
  createElement,
  forwardRef,
  useSyncExternalStore,
  type ComponentProps,
  type ComponentRef,
  type ComponentType,
  type ForwardRefExoticComponent,
  type JSX,
  type PropsWithoutRef,
  type ReactNode,
  type RefAttributes,
} from 'react';
import { Boundary } from './boundary.js';
import type { ReactDriver } from './driver.js';
import { hasPagePart, parentKindOf, type ParentKind } from './view.js';
import type { ErrorBoundaryProps } from './props.js';

interface State {
  /** The tag came out as a plain element, as it does in MathML or in another window. */
  isTagUnusable: boolean;
}

/** Catches React's errors, those of handlers and effects, and all that `<error-boundary>` catches. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  /** Clears the error and brings the children back. `args` go to `onReset`. */
  readonly resetErrorBoundary = (...args: unknown[]): void => this.#driver?.element?.reset(...args);

  #driver?: ReactDriver;
  readonly #onMount = (driver: ReactDriver): void => void (this.#driver = driver);
  readonly #onUnusableTag = (): void => this.setState({ isTagUnusable: true });
  readonly #holdsPage = hasPagePart(this.props.children);
  #parentKind?: ParentKind;

  override state: State = { isTagUnusable: false };

  override render(): ReactNode {
    this.#parentKind ??= parentKindOf(this);
    if (this.props.wrapper === false || this.#holdsPage) return this.#renderBoundary(false);
    if (this.#parentKind === 'html') return this.#renderBoundary(!this.state.isTagUnusable);
    return createElement(Unwrapped, { parentKind: this.#parentKind, render: this.#renderBoundary });
  }

  readonly #renderBoundary = (hasWrapper: boolean): ReactNode =>
    createElement(Boundary, {
      key: String(hasWrapper),
      settings: this.props,
      hasWrapper,
      resetErrorBoundary: this.resetErrorBoundary,
      onMount: this.#onMount,
      onUnusableTag: this.#onUnusableTag,
    });
}

const subscribeToNothing = () => (): void => {};

/** Leaves the wrapper out where it does not fit. A server cannot tell that, and has rendered one. */
function Unwrapped(props: {
  parentKind: ParentKind;
  render: (hasWrapper: boolean) => ReactNode;
}): ReactNode {
  const isHydrating = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  if (isHydrating && props.parentKind === 'closed')
    console.error('<ErrorBoundary>: no element may stand here. For a server, set wrapper={false}.');
  // Hydration must render what the server did, and in `<svg>` the parser has left that as it was.
  return props.render(isHydrating && props.parentKind === 'svg');
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- React's own bound for a component
type AnyComponent = ComponentType<any>;

type Wrapped<T extends AnyComponent> = ForwardRefExoticComponent<
  PropsWithoutRef<JSX.LibraryManagedAttributes<T, ComponentProps<T>>> &
    RefAttributes<ComponentRef<T>>
>;

/** Gives a component that renders `component` in a boundary, and passes its props and ref on. */
export function withErrorBoundary<T extends AnyComponent>(
  component: T,
  boundaryProps: ErrorBoundaryProps,
): Wrapped<T> {
  const wrapped = forwardRef((props, ref) =>
    createElement(ErrorBoundary, boundaryProps, createElement(component, { ...props, ref })),
  );
  wrapped.displayName = `withErrorBoundary(${component.displayName || component.name || 'Unknown'})`;
  return wrapped as Wrapped<T>;
}
