import {
  createElement,
  forwardRef,
  type ComponentProps,
  type ComponentRef,
  type ComponentType,
  type ForwardRefExoticComponent,
  type JSX,
  type PropsWithoutRef,
  type RefAttributes,
} from 'react';
import { ErrorBoundary } from './error-boundary.js';
import type { ErrorBoundaryProps } from './props.js';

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
